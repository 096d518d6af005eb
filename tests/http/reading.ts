// Reading pages and blinks as a visitor does.
import { answerOf } from '../support/web.ts';

export const wordsOf = (html: string) =>
  html
    .replace(/<[^>]+>/g, ' ')
    .replace(/&#39;/g, "'")
    .replace(/\s+/g, ' ');

export const pageText = async (url: string) => wordsOf(await (await fetch(url)).text());

/** The panel of a sale's page, as its script would refresh it. */
export async function liveText(page: string, query: Record<string, unknown>) {
  const { regions } = await answerOf(fetch(`${page}/live?${new URLSearchParams(query as Record<string, string>)}`));
  return wordsOf(regions.panel);
}

export const labelsOf = async (action: string) =>
  (await answerOf(fetch(action))).links?.actions.map(({ label }) => label) ?? [];

export async function hrefOf(action: string, label: string) {
  const { links } = await answerOf(fetch(action));
  return new URL(links.actions.find((link) => link.label === label).href, action).href;
}
