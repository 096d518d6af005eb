import { type GetProgramAccountsFilter, PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { discriminatorOf, type Raw } from '../accounts/raw.ts';
import { decodeSale, type Sale } from '../accounts/sale.ts';
import { decodeTicket, type Ticket } from '../accounts/ticket.ts';
import type { AccountReader } from './accounts.ts';

// Offsets after the discriminator: a sale begins with its seller and mint, and a ticket with its sale and buyer.
const [FIRST_KEY, SECOND_KEY] = [8, 40];

const filters = (kind: keyof Raw, first?: PublicKey, second?: PublicKey): GetProgramAccountsFilter[] => [
  { memcmp: { offset: 0, bytes: bs58.encode(discriminatorOf(kind)) } },
  ...(first ? [{ memcmp: { offset: FIRST_KEY, bytes: first.toBase58() } }] : []),
  ...(second ? [{ memcmp: { offset: SECOND_KEY, bytes: second.toBase58() } }] : []),
];

const refusesScans = (error: unknown): boolean =>
  [-32010, -32601].includes(Number((error as { code?: unknown }).code)) ||
  /\b(403|410)\b|excluded from|disabled/i.test(String(error));

/** Finds accounts whose addresses cannot be derived. */
export class Search {
  readonly #accounts: AccountReader;
  readonly #programId: PublicKey;
  /** For a node that refuses scans: each ledger's history up to `newest`, as the tickets that it led to. */
  readonly #histories = new LRUCache<string, { newest: string | undefined; tickets: string[] }>({ max: 1000 });

  constructor(accounts: AccountReader, programId: PublicKey) {
    this.#accounts = accounts;
    this.#programId = programId;
  }

  sales({ seller, mint }: { seller?: PublicKey; mint?: PublicKey }): Promise<Sale[]> {
    const programId = this.#programId;
    return this.#accounts.scan(programId, filters('sale', seller, mint), (address, account) =>
      decodeSale({ address, programId }, account),
    );
  }

  async ticketsOfWallet(wallet: PublicKey): Promise<Ticket[]> {
    return this.#scanTickets(filters('ticket', undefined, wallet));
  }

  async ticketsOfSale(sale: Sale): Promise<Ticket[]> {
    try {
      return await this.#scanTickets(filters('ticket', sale.address));
    } catch (error) {
      if (!refusesScans(error)) throw error;
      return this.#ticketsFromHistory(sale);
    }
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

  /** Creating a ticket writes the ledger, so the ledger's transactions name every ticket there is. */
  async #ticketsFromHistory(sale: Sale): Promise<Ticket[]> {
    const known = this.#histories.get(sale.ledger.toBase58());
    const signatures = await this.#signaturesSince(sale.ledger, known?.newest);
    const named = await pLimit(8).map(signatures, (signature) => this.#accountsNamedBy(signature));
    const candidates = [...new Set([...(known?.tickets ?? []), ...named.flat()])].map((key) => new PublicKey(key));
    const tickets = (await this.ticketsAt(candidates)).filter(
      (ticket): ticket is Ticket => ticket?.sale.equals(sale.address) ?? false,
    );
    const addresses = tickets.map(({ address }) => address.toBase58());
    this.#histories.set(sale.ledger.toBase58(), { newest: signatures[0] ?? known?.newest, tickets: addresses });
    return tickets;
  }

  /** Newest first. A node may give short pages, so only an empty one is the last. */
  async #signaturesSince(address: PublicKey, until: string | undefined): Promise<string[]> {
    const signatures: string[] = [];
    for (let before: string | undefined; ;) {
      const page = await this.#accounts.notBehind(({ commitment, minContextSlot }) =>
        this.#accounts.connection.getSignaturesForAddress(address, { before, until, minContextSlot }, commitment),
      );
      if (page.length === 0) return signatures;
      signatures.push(...page.filter(({ err }) => !err).map(({ signature }) => signature));
      before = page.at(-1)?.signature;
    }
  }

  async #accountsNamedBy(signature: string): Promise<string[]> {
    const config = { commitment: 'confirmed', maxSupportedTransactionVersion: 1 } as const;
    const found = await this.#accounts.connection.getTransaction(signature, config);
    if (!found) throw new Error(`The RPC node lists transaction ${signature} but does not have it. Try again.`);
    return [...found.transaction.message.staticAccountKeys, ...(found.meta?.loadedAddresses?.writable ?? [])].map(
      String,
    );
  }
}
