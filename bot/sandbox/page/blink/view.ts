import type { LinkedAction, NextAction } from '@solana/actions';
import { type Child, h } from '../dom.ts';
import { ownPath } from './link.ts';

export type Press = (linked: LinkedAction, values: FormData) => unknown;

type Parameter = NonNullable<LinkedAction['parameters']>[number];

function field(parameter: Parameter): HTMLElement {
  const { name, label = name, required = false } = parameter;
  const common = { name, required, ariaLabel: label };
  if (parameter.type === 'select') {
    const options = parameter.options.map(({ value, label }) => h('option', { value }, label));
    return h('select', common, h('option', { value: '' }, label), ...options);
  }
  const { type = 'text', min = '', max = '' } = parameter;
  return h('input', { ...common, type, min: String(min), max: String(max), step: 'any', placeholder: label });
}

function form(linked: LinkedAction, press: Press): HTMLElement {
  const fields = (linked.parameters ?? []).map(field);
  const className = fields.length > 0 ? 'with-fields' : '';
  const element = h('form', { className }, ...fields, h('button', { className: 'primary' }, linked.label));
  element.onsubmit = (event) => {
    event.preventDefault();
    press(linked, new FormData(element));
  };
  return element;
}

/** An action, drawn from its own fields alone, as a blink client that knows nothing of Wicket would draw it. */
export function renderAction(action: NextAction, press: Press): Child[] {
  const linked = (action.type === 'action' && !action.disabled && action.links?.actions) || [];
  const inert = h('button', { className: 'primary', disabled: true }, action.label);
  return [
    h('img', { src: ownPath(action.icon), alt: '' }),
    h('h3', {}, action.title),
    h('p', {}, action.description),
    action.error && h('p', { className: 'problem' }, action.error.message),
    h('fieldset', {}, ...(linked.length > 0 ? linked.map((each) => form(each, press)) : [inert])),
  ];
}
