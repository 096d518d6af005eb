import { type PublicKey, SYSVAR_CLOCK_PUBKEY, SYSVAR_RENT_PUBKEY } from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import { decodeHolding, TOKEN_PROGRAMS } from '../accounts/holding.ts';
import { decodeLedger } from '../accounts/ledger.ts';
import { type Account, sizeOf } from '../accounts/raw.ts';
import { decodeSale, type Sale, type TokenKind } from '../accounts/sale.ts';
import { decodeToken, type Token, tokenOfSale } from '../accounts/token.ts';
import type { SaleView } from '../accounts/view.ts';
import { metaplexAddress } from '../addresses.ts';
import { Refusal } from '../errors.ts';
import { SOL } from '../format.ts';
import { max } from '../rules/math.ts';
import { rentOf, type RentRate } from '../rules/rent.ts';
import type { AccountReader } from './accounts.ts';

const LEDGER_SIZE = sizeOf('ledger');

function decodeClock(account: Account | null | undefined): { slot: number; epoch: bigint; now: number } {
  if (!account) throw new Error('The RPC node has no clock account. Check the RPC URL.');
  const { data } = account;
  return {
    slot: Number(data.readBigUInt64LE(0)),
    epoch: data.readBigUInt64LE(16),
    now: Number(data.readBigInt64LE(32)),
  };
}

const withMetadata = (mint: PublicKey): PublicKey[] => [mint, metaplexAddress(mint)];

/** Reads sales and tokens. */
export class ViewReader {
  readonly #accounts: AccountReader;
  readonly #programId: PublicKey;
  /** A sale names its other accounts. Remembering them makes every read after the first a single call. */
  readonly #known = new LRUCache<string, { createdSlot: bigint; addresses: PublicKey[] }>({ max: 10_000 });
  readonly #decodedFrom = new WeakMap<Sale, Buffer>();
  #lastRate: bigint | undefined;

  constructor(accounts: AccountReader, programId: PublicKey) {
    this.#accounts = accounts;
    this.#programId = programId;
  }

  async sale(address: PublicKey): Promise<SaleView | null> {
    const known = this.#known.get(address.toBase58());
    const [account, ...others] = await this.#accounts.read([address, ...(known?.addresses ?? [])]);
    const sale = decodeSale({ address, programId: this.#programId }, account);
    if (!account || !sale) return null;
    this.#decodedFrom.set(sale, account.data);
    if (known?.createdSlot === sale.createdSlot) return this.#assemble(sale, others);

    const mints = [sale.token, sale.payment].flatMap((kind) => (kind ? withMetadata(kind.mint) : []));
    const addresses = [SYSVAR_CLOCK_PUBKEY, SYSVAR_RENT_PUBKEY, sale.ledger, sale.budget, sale.vault, ...mints];
    this.#known.set(address.toBase58(), { createdSlot: sale.createdSlot, addresses });
    return this.sale(address);
  }

  async hasChanged(sale: Sale): Promise<boolean> {
    const [account] = await this.#accounts.readShared([sale.address]);
    return !account || !this.#decodedFrom.get(sale)?.equals(account.data);
  }

  async #assemble(sale: Sale, accounts: (Account | null)[]): Promise<SaleView | null> {
    const [clock, rent, ledgerAccount, budget, vaultAccount, ...mints] = accounts;
    const ledger = decodeLedger(this.#programId, ledgerAccount);
    const vault = decodeHolding(sale.vault, vaultAccount);
    if (!ledgerAccount || !ledger || !vault) return null;

    const rate = await this.#rentRate(rent);
    const surplus = BigInt(ledgerAccount.lamports) - rentOf(rate, LEDGER_SIZE) - ledger.heldProceeds;
    const { slot, epoch, now } = decodeClock(clock);
    const tokenAt = (kind: TokenKind, at: number): Token =>
      tokenOfSale(kind, decodeToken(kind.mint, mints[at], mints[at + 1], epoch));
    const paymentToken = sale.payment && tokenAt(sale.payment, 2);
    return {
      sale,
      ledger,
      token: tokenAt(sale.token, 0),
      paymentToken,
      currency: paymentToken ? { symbol: paymentToken.symbol, decimals: paymentToken.decimals } : SOL,
      vault: { amount: vault.amount, isFrozen: vault.isFrozen },
      budget: BigInt(budget?.lamports ?? 0),
      returnedRent: max(0n, surplus),
      ledgerShortfall: max(0n, -surplus),
      ...rate,
      now,
      slot,
    };
  }

  /** Read with the sale, since a rate from minutes ago would build payouts that fail after a rise. */
  async #rentRate(sysvar: Account | null | undefined): Promise<RentRate> {
    if (!sysvar) return this.#accounts.rentRate();
    const lamportsPerByte = BigInt(Math.round(Number(sysvar.data.readBigUInt64LE(0)) * sysvar.data.readDoubleLE(8)));
    if (lamportsPerByte !== this.#lastRate) this.#accounts.rentRate.forget();
    this.#lastRate = lamportsPerByte;
    return { lamportsPerByte };
  }

  async #tokens(mints: readonly PublicKey[]): Promise<(Token | null)[]> {
    const [clock, ...accounts] = await this.#accounts.read([SYSVAR_CLOCK_PUBKEY, ...mints.flatMap(withMetadata)]);
    const { epoch } = decodeClock(clock);
    return mints.map((mint, index) => decodeToken(mint, accounts[2 * index], accounts[2 * index + 1], epoch));
  }

  async token(mint: PublicKey): Promise<Token> {
    const [token] = await this.#tokens([mint]);
    if (!token) throw new Refusal('notAMint', `${mint.toBase58()} is not a token's mint on this cluster.`);
    return token;
  }

  /** Each token of which the wallet holds any, with the balance of its fullest account that is not frozen. */
  async heldTokens(wallet: PublicKey): Promise<{ token: Token; amount: bigint }[]> {
    const lists = await Promise.all(TOKEN_PROGRAMS.map((programId) => this.#accounts.holdings(wallet, { programId })));
    const usable = lists.flat().filter(({ amount, isFrozen }) => amount > 0n && !isFrozen);
    const fullest = [
      ...new Map(usable.toReversed().map((holding) => [holding.mint.toBase58(), holding])).values(),
    ].reverse();
    const tokens = await this.#tokens(fullest.map(({ mint }) => mint));
    return fullest.flatMap(({ amount }, index) => (tokens[index] ? [{ token: tokens[index], amount }] : []));
  }
}
