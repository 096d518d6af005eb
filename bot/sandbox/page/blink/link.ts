import type { ActionsJson } from '@solana/actions';

/** The path and query of a link. Only those are ever fetched, so a blink reaches no server but the sandbox's. */
export function ownPath(link: string): string {
  const { pathname, search } = new URL(link, 'http://sandbox');
  return pathname.replace(/^\/+/, '/') + search;
}

/** In actions.json `*` stands for one segment of a path and `**` for the rest of it. */
function applyRule({ pathPattern, apiPath }: ActionsJson['rules'][number], path: string): string | undefined {
  const pattern = pathPattern.replace(/\*\*?/g, (stars) => (stars === '*' ? '([^/]+)' : '(.*)'));
  const [matched, ...parts] = new RegExp(`^${pattern}$`).exec(path) ?? [];
  return matched && apiPath.replace(/\*\*?/g, () => parts.shift() ?? '');
}

/** The action behind a `solana-action:` link, a blink URL or a page that actions.json maps, if there is one. */
export function actionPathOf(typed: string, { rules }: ActionsJson): string | undefined {
  const text = typed.trim();
  const link = text.startsWith('solana-action:') ? unescaped(text.slice('solana-action:'.length)) : text;
  if (!/^https?:\/\//.test(link) || !URL.canParse(link)) return undefined;
  const { pathname, search, searchParams } = new URL(link);
  const inner = searchParams.get('action');
  if (inner) return actionPathOf(inner, { rules });
  const path = rules.map((rule) => applyRule(rule, pathname)).find(Boolean);
  return path && path + search;
}

function unescaped(link: string): string {
  try {
    return decodeURIComponent(link);
  } catch {
    return link;
  }
}
