/** Shorter parts of a URL, such as `rpc` or `v2`, are not keys, and hiding them would garble messages. */
const SHORTEST_SECRET = 8;
const LONGEST_QUOTE = 300;

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Removes a URL's keys from a text, since nodes sometimes quote the request in an error. */
export function scrub({ username, password, pathname, search, searchParams }: URL, text: string): string {
  const basic = username || password ? Buffer.from(decoded(`${username}:${password}`)).toString('base64') : '';
  const parts = [
    ...[username, password, basic, ...pathname.split('/')],
    ...[...searchParams.values(), ...search.split(/[?&](?:[^=&]*=)?/), ...search.split(/[?&]/)],
  ];
  const secrets = parts.flatMap((part) => [part, decoded(part)]).filter((part) => part.length >= SHORTEST_SECRET);
  return secrets.reduce((clean, secret) => clean.replaceAll(secret, '[hidden]'), text);
}

/** A provider's words as one short line without the key. The key goes first, so that cutting cannot leave half of it. */
export function quotable(url: URL, words: string): string {
  const line = scrub(url, words)
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim();
  return line.length > LONGEST_QUOTE ? `${[...line].slice(0, LONGEST_QUOTE).join('')}…` : line;
}
