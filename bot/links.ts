import type { PublicKey } from '@solana/web3.js';

type Address = PublicKey | string;

/** Both specs want a link with a query encoded, and any other left bare. */
const embed = (url: string): string => (url.includes('?') ? encodeURIComponent(url) : url);

/** What a link to a sale can carry at the end of its path. */
export interface Marks {
  /** The `stampOf` the terms that are shown beside the link. */
  stamp?: string;
  /** Names the chat that the link is posted in. */
  tag?: string;
}

/** The last parts of a sale's path, as in `links.solanaPay(sale, 'buy', '250', ...marked({ stamp, tag }))`. */
export const marked = ({ stamp, tag }: Marks): string[] => [
  ...(stamp ? ['terms', encodeURIComponent(stamp)] : []),
  ...(tag ? ['via', tag] : []),
];

/**
 * Every public URL. Those that go on Telegram buttons have no query, because Telegram on Android rebuilds a link
 * and can damage one.
 */
export class Links {
  constructor(
    /** `https://host`, with no trailing slash. */
    readonly origin: string,
    readonly botName: string,
  ) {}

  /** The sale's page, which is also its blink. */
  sale(sale: Address, tag?: string, stamp?: string): string {
    return [this.origin, 's', sale, ...marked({ stamp, tag })].join('/');
  }

  /** The page, and the blink, on which a buyer takes an escrowed payment back. */
  exit(sale: Address): string {
    return `${this.sale(sale)}/exit`;
  }

  /** Where a sale's badges are described, as `<grade>.json`, and pictured, as `<grade>.png`. */
  badges(sale: Address): string {
    return `${this.origin}/badges/${sale.toString()}/`;
  }

  sign(token: string): string {
    return `${this.origin}/sign/${token}`;
  }

  join(token: string): string {
    return `${this.origin}/join/${token}`;
  }

  image(...path: Address[]): string {
    return [this.origin, 'img', ...path].join('/');
  }

  /** `action(sale)` is the action that fits the phase, and `action(sale, 'register')` a named one. */
  action(...path: Address[]): string {
    return [this.origin, 'api/actions', ...path].join('/');
  }

  /** A Solana Pay transaction request, such as `pay(sale, 'buy', '250')`. */
  pay(...path: Address[]): string {
    return [this.origin, 'api/pay', ...path].join('/');
  }

  /** For copy buttons and QR codes only: Telegram refuses the scheme in a link. */
  solanaPay(...path: Address[]): string {
    return `solana:${embed(this.pay(...path))}`;
  }

  /** For copy buttons only, like `solanaPay`. */
  solanaAction(...path: Address[]): string {
    return `solana-action:${embed(this.action(...path))}`;
  }

  blink(sale: Address): string {
    return `${this.origin}/?action=${encodeURIComponent(this.solanaAction(sale))}`;
  }

  /** Opens the private chat with the bot, and sends `/start <payload>` if there is one. */
  bot(payload?: string): string {
    return `https://t.me/${this.botName}${payload ? `?start=${payload}` : ''}`;
  }

  /** Opens the private chat in which a member asks for a seat, or a buyer for the holders' group. */
  inChat(purpose: 'join' | 'holders', sale: Address): string {
    return this.bot(`${purpose}_${sale.toString()}`);
  }

  webhook(): string {
    return this.origin + WEBHOOK_PATH;
  }
}

export const WEBHOOK_PATH = '/telegram';
