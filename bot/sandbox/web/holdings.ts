import { AccountLayout, getMint, getTokenMetadata, TOKEN_2022_PROGRAM_ID, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import { type Connection, PublicKey, type VersionedTransaction } from '@solana/web3.js';
import { formatNumber, shortAddress } from '../../sale/index.ts';
import { type Practice, SYMBOLS } from '../practice.ts';
import type { Holding, Preview } from '../protocol.ts';

/** Base units by mint address, with `SOL` for lamports. */
type Balances = Map<string, bigint>;

const TOKEN_PROGRAMS = [TOKEN_PROGRAM_ID, TOKEN_2022_PROGRAM_ID];

function addTokenAccount(balances: Balances, wallet: PublicKey, program: PublicKey, data: Buffer): void {
  if (!TOKEN_PROGRAMS.some((id) => id.equals(program)) || data.length < AccountLayout.span) return;
  const { mint, owner, amount } = AccountLayout.decode(data);
  if (owner.equals(wallet)) balances.set(mint.toBase58(), (balances.get(mint.toBase58()) ?? 0n) + amount);
}

/** Reads what wallets hold, as a wallet app would. */
export class Holdings {
  readonly #labels = new Map([['SOL', { symbol: 'SOL', decimals: 9 }]]);

  constructor(
    private readonly connection: Connection,
    { mints }: Practice,
  ) {
    for (const symbol of SYMBOLS) {
      this.#labels.set(mints[symbol].address.toBase58(), { symbol, decimals: mints[symbol].decimals });
    }
  }

  async of(wallet: PublicKey): Promise<Holding[]> {
    const balances: Balances = new Map([['SOL', BigInt(await this.connection.getBalance(wallet))]]);
    for (const programId of TOKEN_PROGRAMS) {
      const { value } = await this.connection.getTokenAccountsByOwner(wallet, { programId });
      for (const { account } of value) addTokenAccount(balances, wallet, programId, account.data);
    }
    return this.#describe(balances);
  }

  /** Simulates a transaction, and gives what the wallet would gain and lose. */
  async preview(wallet: PublicKey, transaction: VersionedTransaction): Promise<Preview> {
    const { message } = transaction;
    const written = message.staticAccountKeys.filter((_, index) => message.isAccountWritable(index));
    const before = await this.connection.getMultipleAccountsInfo(written);
    const accounts = { encoding: 'base64' as const, addresses: written.map(String) };
    const { value } = await this.connection.simulateTransaction(transaction, { accounts });
    if (value.err) return { changes: [], problem: JSON.stringify(value.err) };

    const after = (value.accounts ?? []).map(
      (account) =>
        account && {
          ...account,
          owner: new PublicKey(account.owner),
          data: Buffer.from(account.data[0] ?? '', 'base64'),
        },
    );
    const [old, next] = [before, after].map((states) => {
      const balances: Balances = new Map([
        ['SOL', BigInt(states[written.findIndex((key) => key.equals(wallet))]?.lamports ?? 0)],
      ]);
      for (const state of states) if (state) addTokenAccount(balances, wallet, state.owner, state.data);
      return balances;
    }) as [Balances, Balances];
    const assets = new Set([...old.keys(), ...next.keys()]);
    const changes = [...assets].map((asset) => [asset, (next.get(asset) ?? 0n) - (old.get(asset) ?? 0n)] as const);
    return { changes: await this.#describe(new Map(changes)) };
  }

  #describe(balances: Balances): Promise<Holding[]> {
    const shown = [...balances].filter(([asset, units]) => asset === 'SOL' || units !== 0n);
    return Promise.all(
      shown.map(async ([asset, units]) => {
        const { symbol, decimals } = this.#labels.get(asset) ?? (await this.#label(new PublicKey(asset)));
        return { symbol, amount: formatNumber(units, decimals), mint: asset === 'SOL' ? undefined : asset };
      }),
    );
  }

  async #label(mint: PublicKey): Promise<{ symbol: string; decimals: number }> {
    const program = (await this.connection.getAccountInfo(mint))?.owner;
    // A transaction that is only previewed may create the mint, as claiming a badge does.
    if (!program) return { symbol: 'new token', decimals: 0 };
    const { decimals } = await getMint(this.connection, mint, undefined, program);
    const metadata = await getTokenMetadata(this.connection, mint, undefined, program);
    const label = { symbol: metadata?.symbol || shortAddress(mint), decimals };
    this.#labels.set(mint.toBase58(), label);
    return label;
  }
}
