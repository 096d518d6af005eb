import type { GetProgramAccountsFilter, PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { LRUCache } from 'lru-cache';
import { isOverAllowance } from '../../rpc/index.ts';
import { decodeLedger } from '../accounts/ledger.ts';
import { discriminatorOf, type Raw } from '../accounts/raw.ts';
import { decodeSale, type Sale } from '../accounts/sale.ts';
import { decodeTicket, type Ticket } from '../accounts/ticket.ts';
import { ticketAddress } from '../addresses.ts';
import type { AccountReader } from './accounts.ts';
import { History } from './history.ts';

// Offsets after the discriminator: a sale begins with its seller and mint, and a ticket with its sale and buyer.
const [FIRST_KEY, SECOND_KEY] = [8, 40];

export const filters = (kind: keyof Raw, first?: PublicKey, second?: PublicKey): GetProgramAccountsFilter[] => [
  { memcmp: { offset: 0, bytes: bs58.encode(discriminatorOf(kind)) } },
  ...(first ? [{ memcmp: { offset: FIRST_KEY, bytes: first.toBase58() } }] : []),
  ...(second ? [{ memcmp: { offset: SECOND_KEY, bytes: second.toBase58() } }] : []),
];

/** While history serves a sale whole, a scan that has failed is not tried again for this long. */
const SCAN_REST_MS = 60_000;
/** A history that is not a ledger's can be of any length, and each transaction in it costs a call. */
const MOST_TRANSACTIONS = 1000;

/** A ledger's history up to `newest`, as the tickets that it led to. */
interface Trail {
  newest?: string;
  tickets: PublicKey[];
  scanAtMs: number;
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** However a scan fails, history may serve. Only an allowance that is spent would fail its many calls too. */
async function scanOr<Found>(scan: Promise<Found>, fromHistory: () => Promise<Found>): Promise<Found> {
  try {
    return await scan;
  } catch (refusal) {
    if (isOverAllowance(refusal)) throw refusal;
    return fromHistory().catch((error: unknown) => {
      throw new Error(`${messageOf(refusal)} History was tried in its place: ${messageOf(error)}`, { cause: error });
    });
  }
}

/** Finds accounts whose addresses cannot be derived: by a scan, or else from the transactions that made them. */
export class Search {
  readonly #accounts: AccountReader;
  readonly #programId: PublicKey;
  readonly #history: History;
  readonly #trails = new LRUCache<string, Trail>({ max: 1000 });

  constructor(accounts: AccountReader, programId: PublicKey) {
    this.#accounts = accounts;
    this.#programId = programId;
    this.#history = new History(accounts);
  }

  sales({ seller, mint }: { seller?: PublicKey; mint?: PublicKey }): Promise<Sale[]> {
    const programId = this.#programId;
    const scan = this.#accounts.scan(programId, filters('sale', seller, mint), (address, account) =>
      decodeSale({ address, programId }, account),
    );
    return scanOr(scan, async () =>
      (await this.#salesFromHistory(seller ?? mint ?? programId)).filter(
        (sale) => (!seller || sale.seller.equals(seller)) && (!mint || sale.token.mint.equals(mint)),
      ),
    );
  }

  /** A wallet that a seller has listed is in no transaction, so only the sales themselves lead to its tickets. */
  ticketsOfWallet(wallet: PublicKey): Promise<Ticket[]> {
    return scanOr(this.#scanTickets(filters('ticket', undefined, wallet)), async () => {
      const sales = await this.#salesFromHistory(this.#programId);
      const tickets = await this.ticketsAt(sales.map((sale) => ticketAddress(sale, wallet)));
      return tickets.filter((ticket) => ticket !== null);
    });
  }

  ticketsOfSale(sale: Sale): Promise<Ticket[]> {
    const trail = this.#trails.get(sale.ledger.toBase58());
    if (trail && performance.now() < trail.scanAtMs) return this.#ticketsFromHistory(sale, trail.scanAtMs);
    return scanOr(this.#scanTickets(filters('ticket', sale.address)), () =>
      this.#ticketsFromHistory(sale, performance.now() + SCAN_REST_MS),
    );
  }

  /** The tickets at these addresses, with `null` where there is none. */
  async ticketsAt(addresses: readonly PublicKey[]): Promise<(Ticket | null)[]> {
    const accounts = await this.#accounts.read(addresses);
    return addresses.map((address, index) => decodeTicket(this.#programId, address, accounts[index]));
  }

  #scanTickets(matching: GetProgramAccountsFilter[]): Promise<Ticket[]> {
    const programId = this.#programId;
    return this.#accounts.scan(programId, matching, (address, account) => decodeTicket(programId, address, account));
  }

  /**
   * Creating a ticket writes the ledger, so the ledger's transactions name every ticket there is. They are read only
   * when it counts more tickets than are known.
   */
  async #ticketsFromHistory(sale: Sale, scanAtMs: number): Promise<Ticket[]> {
    const key = sale.ledger.toBase58();
    const trail = this.#trails.get(key) ?? { tickets: [], scanAtMs };
    // Unless this reading comes out whole, the next begins with a scan.
    trail.scanAtMs = 0;
    const ownAt = async (addresses: PublicKey[]): Promise<Ticket[]> =>
      (await this.ticketsAt(addresses)).filter(
        (ticket): ticket is Ticket => ticket?.sale.equals(sale.address) ?? false,
      );

    const [ledger] = await this.#accounts.read([sale.ledger]);
    const counted = decodeLedger(this.#programId, ledger)?.tickets ?? 0;
    let tickets = await ownAt(trail.tickets);
    let { newest } = trail;
    if (tickets.length < counted) {
      const history = await this.#history.of(sale.ledger, { until: newest });
      const known = tickets.map(({ address }) => address);
      tickets = tickets.concat(await ownAt(await this.#history.addressesIn(history, known)));
      newest = history[0]?.signature ?? newest;
    }
    // What a short history lacked, another node may have, so the place is kept only when nothing is missing.
    const place = tickets.length >= counted ? { newest, scanAtMs } : { newest: trail.newest, scanAtMs: 0 };
    this.#trails.set(key, { ...place, tickets: tickets.map(({ address }) => address) });
    return tickets;
  }

  /** The transaction that creates a sale names its seller, its mint and the program. */
  async #salesFromHistory(named: PublicKey): Promise<Sale[]> {
    const history = await this.#history.of(named, { most: MOST_TRANSACTIONS });
    if (history.length > MOST_TRANSACTIONS) {
      throw new Error(
        `${named.toBase58()} has too long a history to search. Name the sale by its address, or use an RPC node that serves getProgramAccounts.`,
      );
    }
    const addresses = await this.#history.addressesIn(history);
    const accounts = await this.#accounts.read(addresses);
    return addresses.flatMap((address, at) => decodeSale({ address, programId: this.#programId }, accounts[at]) ?? []);
  }
}
