import { settings } from './dom.ts';

const texts = JSON.parse(settings.texts ?? '{}') as Record<string, string>;

/** A text of `script.ftl`, which the server hands over with the page. */
export const say = (key: string, variables: Record<string, string | number> = {}): string =>
  (texts[key] ?? key).replace(/\{\$(\w+)\}/g, (_, name: string) => String(variables[name]));
