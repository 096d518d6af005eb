export const settings = document.body.dataset;

export const all = <T extends HTMLElement = HTMLElement>(selector: string): T[] => [
  ...document.querySelectorAll<T>(selector),
];

/** Builds an element. Strings become text nodes, so a wallet's name or error is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Listens on the document, since the elements themselves are replaced as the page refreshes. */
export function on<T extends HTMLElement>(
  type: string,
  selector: string,
  handle: (target: T, event: Event) => unknown,
): void {
  document.addEventListener(type, (event) => {
    const target = (event.target as HTMLElement).closest<T>(selector);
    if (target) handle(target, event);
  });
}
