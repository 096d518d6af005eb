import { element } from '../../page/dom.ts';

export type Child = Node | string | false | undefined;

/** Builds an element, leaving out the children whose condition was false. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return element(tag, properties, ...present(children));
}

const present = (children: Child[]): (Node | string)[] => children.filter((child): child is Node | string => !!child);

export const button = (className: string, onclick: () => unknown, ...children: Child[]): HTMLButtonElement =>
  h('button', { type: 'button', className, onclick }, ...children);

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

const drawn = new Map<string, string>();

/** Refills an element only when its data has changed, so that focus and clicks survive each refresh. */
export function draw(id: string, data: unknown, children: () => Child[]): void {
  const key = JSON.stringify(data ?? null);
  if (drawn.get(id) === key) return;
  drawn.set(id, key);
  byId(id).replaceChildren(...present(children()));
}

/** A round badge whose colour follows from the name. */
export function avatar(name: string): HTMLElement {
  const colour = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % 7;
  const initial = name.split(' ').at(-1)?.charAt(0);
  return h('span', { className: `avatar colour-${colour}`, ariaHidden: 'true' }, initial);
}
