const APP_SCHEMES = ['tg', 'ton', 'tonsite'];

/**
 * Why Telegram refuses a link, or nothing if it takes it. Without `://` Telegram sees no scheme, so it reads
 * `solana:https://…` as the host `solana` with a bad port.
 */
export function urlProblem(url: string): string | undefined {
  if (APP_SCHEMES.some((scheme) => url.toLowerCase().startsWith(`${scheme}:`))) return undefined;
  const [, scheme = 'http', authority = ''] = /^(?:([^:/?#@[\]]*):\/\/)?([^/?#]*)/.exec(url) ?? [];
  if (!/^https?$/i.test(scheme)) return 'Unsupported URL protocol';

  const [, host = '', port] = /^(?:.*@)?(\[.*\]|[^:]*)(?::(.*))?$/s.exec(authority) ?? [];
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) > 0 && Number(port) < 65_536)) {
    return 'Wrong port number specified in the URL';
  }
  if (host === '') return 'URL host is empty';
  if (host.startsWith('[')) return undefined;
  if (/[\s"<>\\^`{|}]/.test(host)) return 'Disallowed character in URL host';
  return host.includes('.') ? undefined : 'Wrong HTTP URL';
}

export type TelegramLink =
  { kind: 'start' | 'startgroup' | 'startchannel'; payload: string; adminRights: string[] } | { kind: 'invite' };

/** What a `t.me` link does in a Telegram app. A payload that breaks Telegram's rules is dropped, as apps drop it. */
export function readTelegramLink(link: string, botUsername: string): TelegramLink | undefined {
  if (!URL.canParse(link)) return undefined;
  const { host, pathname, searchParams } = new URL(link);
  if (host !== 't.me') return undefined;
  if (pathname.startsWith('/+')) return { kind: 'invite' };
  if (pathname.toLowerCase() !== `/${botUsername.toLowerCase()}`) return undefined;

  const kind = (['startgroup', 'startchannel'] as const).find((name) => searchParams.has(name)) ?? 'start';
  const payload = searchParams.get(kind) ?? '';
  return {
    kind,
    payload: /^[\w-]{1,64}$/.test(payload) ? payload : '',
    adminRights: searchParams.get('admin')?.split(/[ +]/) ?? [],
  };
}
