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

function loadTexts(folder: string): FluentBundle {
  const texts = new FluentBundle('en', { useIsolating: false });
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.ftl'))) {
    const [error] = texts.addResource(new FluentResource(readFileSync(join(folder, file), 'utf8')));
    if (error) throw new Error(`${file}: ${error.message}`);
  }
  return texts;
}

let bundle: FluentBundle | undefined;

function format(key: string, variables: Variables, escape: (text: string) => string): string {
  bundle ??= loadTexts(assetPath('bot/texts/en'));
  const pattern = bundle.getMessage(key)?.value;
  if (!pattern) throw new Error(`There is no text "${key}".`);
  const values = Object.entries(variables).map(([name, value]): [string, string | number] => [
    name,
    value instanceof Html ? value.source : typeof value === 'string' ? escape(value) : value,
  ]);
  return bundle.formatPattern(pattern, Object.fromEntries(values));
}

/** A text from `en/*.ftl` as Telegram HTML, with its variables escaped. A missing key or variable throws. */
export const t = (key: string, variables: Variables = {}): string => format(key, variables, escapeHtml);

/** A text for places that take no HTML: buttons, callback answers and descriptions. */
export const plain = (key: string, variables: Variables = {}): string => format(key, variables, (text) => text);
