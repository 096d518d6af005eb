export type Child = Node | string | false | undefined;

/** Builds an element. Strings become text nodes, so nothing that a stranger wrote is ever read as HTML. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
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

export const shorten = (address: string): string => `${address.slice(0, 4)}…${address.slice(-4)}`;

/** A round badge whose colour follows from the name. */
export function avatar(name: string): HTMLElement {
  const colour = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % 7;
  const initial = name.split(' ').at(-1)?.charAt(0);
  return h('span', { className: `avatar colour-${colour}`, ariaHidden: 'true' }, initial);
}
