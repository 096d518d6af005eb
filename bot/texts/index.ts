import { FluentBundle, FluentResource } from '@fluent/bundle';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assetPath } from '../assets.ts';

/** Text that is HTML already. */
class Html {
  constructor(readonly source: string) {}
}

export type Variables = Record<string, string | number | Html>;

/** Marks a variable as HTML that `t` must not escape, such as the result of another `t`. */
export const html = (source: string): Html => new Html(source);

export const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

interface Texts {
  bundle: FluentBundle;
  keys: string[];
}

function loadTexts(folder: string): Texts {
  const bundle = new FluentBundle('en', { useIsolating: false });
  const keys: string[] = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.ftl'))) {
    const resource = new FluentResource(readFileSync(join(folder, file), 'utf8'));
    const [error] = bundle.addResource(resource);
    if (error) throw new Error(`${file}: ${error.message}`);
    keys.push(...resource.body.map(({ id }) => id));
  }
  return { bundle, keys };
}

let loaded: Texts | undefined;
const texts = (): Texts => (loaded ??= loadTexts(assetPath('bot/texts/en')));

/** With `errors`, a missing variable is noted there and not thrown. */
function format(key: string, variables: Variables, escape: (text: string) => string, errors?: Error[]): string {
  const { bundle } = texts();
  const pattern = bundle.getMessage(key)?.value;
  if (!pattern) throw new Error(`There is no text "${key}".`);
  const values = Object.entries(variables).map(([name, value]): [string, string | number] => [
    name,
    value instanceof Html ? value.source : typeof value === 'string' ? escape(value) : value,
  ]);
  return bundle.formatPattern(pattern, Object.fromEntries(values), errors);
}

/** A text from `en/*.ftl` as HTML, with its variables escaped. A missing key or variable throws. */
export const t = (key: string, variables: Variables = {}): string => format(key, variables, escapeHtml);

/** A text for places that take no HTML: buttons, callback answers and descriptions. */
export const plain = (key: string, variables: Variables = {}): string => format(key, variables, (text) => text);

/** The texts whose keys start with `prefix`, with each variable left as `{$name}` for a browser to fill in. */
export function templatesOf(prefix: string): Record<string, string> {
  const keys = texts().keys.filter((key) => key.startsWith(prefix));
  return Object.fromEntries(keys.map((key) => [key, format(key, {}, String, [])]));
}
