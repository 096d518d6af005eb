import { z } from 'zod';
import { buttonPayload, startPayload } from '../../bot/telegram/payload.ts';
import { html, plain, t } from '../../bot/texts/index.ts';

describe('texts', () => {
  const line = { command: 'go', description: '<b>"A" & B</b>' };

  test("escape a stranger's words, unless told that they are HTML or the place takes none", () => {
    expect(t('help-line', line)).toBe('/go – &lt;b&gt;&quot;A&quot; &amp; B&lt;/b&gt;');
    expect(t('help-line', { ...line, description: html('<b>B</b>') })).toBe('/go – <b>B</b>');
    expect(plain('help-line', line)).toBe('/go – <b>"A" & B</b>');
  });

  test('refuse a missing key or variable', () => {
    expect(() => t('no-such-text')).toThrow('There is no text "no-such-text".');
    expect(() => t('help-line', { command: 'go' })).toThrow(/description/);
  });
});

describe('payloads', () => {
  const open = buttonPayload('open', { page: z.coerce.number().int(), name: z.string() });
  const read = (data: string) => open.read({ callbackQuery: { data } });

  test('give back what was packed', () => {
    expect(read(open.pack({ page: 2, name: 'a:b' }))).toEqual({ page: 2, name: 'a:b' });
    expect(buttonPayload('bare', {}).read({ callbackQuery: { data: 'bare' } })).toEqual({});
  });

  test.each(['opened:2:a', 'open:2', 'open:two:a', ''])('do not match "%s"', (data) => {
    expect(read(data)).toBeUndefined();
  });

  test('refuse what Telegram would, counting bytes', () => {
    expect(open.pack({ page: 1, name: 'a'.repeat(57) })).toHaveLength(64);
    expect(() => open.pack({ page: 1, name: 'é'.repeat(29) })).toThrow(/64 bytes/);
    expect(() => startPayload('go', { name: z.string() }).pack({ name: 'a b' })).toThrow(/refuse/);
  });
});
