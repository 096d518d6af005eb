// A missing key or variable throws only when its text is needed, so the source is held against the Fluent files.
import { FluentResource } from '@fluent/bundle';
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { assetPath } from '../../bot/assets.ts';
import { templatesOf } from '../../bot/texts/index.ts';

const filesIn = (folder: string, ending: string) =>
  readdirSync(assetPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => ({ path: `${folder}/${name}`, text: readFileSync(assetPath(`${folder}/${name}`), 'utf8') }));

const fluentFiles = filesIn('bot/texts/en', '.ftl');
const messages = new Map(fluentFiles.flatMap(({ text }) => new FluentResource(text).body).map((one) => [one.id, one]));
const keys = [...messages.keys()];

/** The names of the expressions of one type, anywhere in a part of a message. */
function namesIn(part: unknown, type: string): string[] {
  if (!part || typeof part !== 'object') return [];
  const own = 'type' in part && part.type === type && 'name' in part ? [String(part.name)] : [];
  return [...own, ...Object.values(part).flatMap((inner) => namesIn(inner, type))];
}
const referencesOf = (key: string) => namesIn(messages.get(key), 'mesg');
const variablesOf = (key: string): string[] => [
  ...namesIn(messages.get(key), 'var'),
  ...referencesOf(key).flatMap(variablesOf),
];

function nodesOf({ path, text }: { path: string; text: string }): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => void (found.push(node), ts.forEachChild(node, visit));
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return found;
}
const nodes = filesIn('bot', '.ts').flatMap(nodesOf);
const pathOf = (node: ts.Node) => node.getSourceFile().fileName;

const piecesOf = (node: ts.Node): string[] => {
  if (ts.isStringLiteralLike(node)) return [node.text];
  return ts.isTemplateExpression(node)
    ? [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)]
    : [];
};

/** The keys that a literal is, or that a template can build from its prefix. */
function keysNamedBy(node: ts.Node): string[] {
  const pieces = piecesOf(node);
  if (pieces.length === 1) return messages.has(pieces[0]) ? pieces : [];
  if (!/^[a-z][\w-]*-\*[\w*-]*$/.test(pieces.join('*'))) return [];
  const pattern = new RegExp(`^${pieces.join('.+')}$`);
  return keys.filter((key) => pattern.test(key));
}

const branchesOf = (node: ts.Node): ts.Node[] =>
  ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse].flatMap(branchesOf) : [node];

/** Each key that is written out in a call, and the names of its variables if those are written out too. */
const uses = nodes.filter(ts.isCallExpression).flatMap((call) => {
  const [name, path] = [call.expression.getText(), pathOf(call)];
  const isRefusal = name === 'refuse' && path.startsWith('bot/http/');
  if (!isRefusal && !['t', 'plain', 'markup', 'say', 'joinRefusal'].includes(name)) return [];
  const [key, variables] = call.arguments.slice(isRefusal ? 1 : 0);
  const properties = !variables ? [] : ts.isObjectLiteralExpression(variables) ? variables.properties : null;
  const given = properties?.every((one) => one.name) ? properties.map((one) => one.name.getText()) : null;
  return branchesOf(key)
    .filter((node) => piecesOf(node).length > 0)
    .map((node) => ({ place: `${path}: ${node.getText()}`, node, given, name }));
});

test('every message parses, and has a key of its own', () => {
  const written = fluentFiles.flatMap(({ text }) => text.match(/^[\w-]+(?= *=)/gm) ?? []);
  expect(written).toEqual(keys);
});

test('every key that is used exists', () => {
  expect(uses.length).toBeGreaterThan(500);
  expect(uses.filter(({ node }) => keysNamedBy(node).length === 0).map(({ place }) => place)).toEqual([]);
  expect(keys.flatMap(referencesOf).filter((key) => !messages.has(key))).toEqual([]);
});

test('every message is given its variables', () => {
  const missing = uses.flatMap(({ place, node, given }) =>
    given && ts.isStringLiteralLike(node)
      ? variablesOf(node.text).flatMap((name) => (given.includes(name) ? [] : [`${place} lacks $${name}`]))
      : [],
  );
  expect(missing).toEqual([]);
});

test('no message is unused', () => {
  const used = new Set([...nodes.flatMap(keysNamedBy), ...keys.flatMap(referencesOf)]);
  expect(keys.filter((key) => !used.has(key))).toEqual([]);
});

test('the script is handed every text that it says, and none selects by a variable', () => {
  const handed = templatesOf('script-');
  const said = uses.filter(({ name }) => name === 'say').flatMap(({ node }) => keysNamedBy(node));
  expect(new Set(said)).toEqual(new Set(Object.keys(handed)));
  expect(handed['script-scanned']).toBe('{$outcome} Wallet: {$wallet}');
  expect(said.filter((key) => JSON.stringify(messages.get(key)).includes('"type":"select"'))).toEqual([]);
});

describe('English in the source', () => {
  const FOR_HOSTS = ['bot/http/doctor.ts', 'bot/http/operations.ts'];

  /** Logs are for the host, and so is a plain `Error` on the server. */
  const isForHost = ({ parent }: ts.Node): boolean =>
    (ts.isCallExpression(parent) && /\blog\.\w+$/.test(parent.expression.getText())) ||
    (ts.isNewExpression(parent) && parent.expression.getText() === 'Error' && !pathOf(parent).startsWith('bot/page/'));

  /** In HTML any word that is shown or read out, and elsewhere the start of a sentence. */
  function isEnglish(node: ts.Node): boolean {
    const text = piecesOf(node).join('0').replaceAll('Wicket', '');
    if (!text || isForHost(node)) return false;
    if (!ts.isTaggedTemplateExpression(node.parent)) return /\b[A-Z][a-z']*,? (0 )?[a-z]+/.test(text);
    const shown = text.replace(/<[^>]*>|[\w-]+="[^"]*"|&\w+;/g, '');
    return /[a-z]{2}/i.test(shown) || /\b(alt|title|aria-label|placeholder)="[^"]*[a-z]{2}/i.test(text);
  }

  test.each([
    ["note('This is new.')", true],
    ['note(`Buy ${amount} now`)', true],
    ['html`<h2>Ticket</h2>`', true],
    ['html`<img alt="Logo" />`', true],
    ['html`<p class="message bad">${text}</p>`', false],
    ["log.warn('Could not read')", false],
  ])('is told from code: %s', (text, expected) => {
    expect(nodesOf({ path: 'bot/http/new.ts', text }).some(isEnglish)).toBe(expected);
  });

  test('is not in the web server or the script', () => {
    const web = nodes.filter((node) => /^bot\/(http|page)\//.test(pathOf(node)) && !FOR_HOSTS.includes(pathOf(node)));
    expect(web.filter(isEnglish).map((node) => `${pathOf(node)}: ${node.getText().slice(0, 60)}`)).toEqual([]);
  });
});
