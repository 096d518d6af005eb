import { AccountType, ACCOUNT_SIZE, MINT_SIZE, TOKEN_2022_PROGRAM_ID, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import bs58 from 'bs58';

/** An account as the chain holds it. Addresses are base58 throughout the local chain. */
export interface StoredAccount {
  lamports: bigint;
  owner: string;
  executable: boolean;
  data: Buffer;
}

/** What a token account holds, and for whom. */
export interface Holding {
  mint: string;
  owner: string;
  amount: bigint;
}

export const TOKEN_PROGRAM = TOKEN_PROGRAM_ID.toBase58();
export const TOKEN_2022_PROGRAM = TOKEN_2022_PROGRAM_ID.toBase58();

export const isTokenProgram = (address: string): boolean => address === TOKEN_PROGRAM || address === TOKEN_2022_PROGRAM;

const isTokenState = ({ owner, data }: StoredAccount, size: number, type: AccountType): boolean =>
  isTokenProgram(owner) && (data.length === size || (owner === TOKEN_2022_PROGRAM && data[ACCOUNT_SIZE] === type));

/** A mint's decimals, or nothing if the account is not an initialised mint. */
export const decimalsOf = (account: StoredAccount | undefined): number | undefined =>
  account && isTokenState(account, MINT_SIZE, AccountType.Mint) && account.data[45] ? account.data[44] : undefined;

/** Nothing if the account is not an initialised token account. */
export function holdingOf(account: StoredAccount | undefined): Holding | undefined {
  if (!account || !isTokenState(account, ACCOUNT_SIZE, AccountType.Account) || !account.data[108]) return undefined;
  const { data } = account;
  return {
    mint: bs58.encode(data.subarray(0, 32)),
    owner: bs58.encode(data.subarray(32, 64)),
    amount: data.readBigUInt64LE(64),
  };
}

type Shelf = `${'program' | 'holder' | 'mint'}:${string}`;

function shelvesOf(account: StoredAccount | undefined): Shelf[] {
  if (!account) return [];
  const holding = holdingOf(account);
  const shelves: Shelf[] = [`program:${account.owner}`];
  return holding ? [...shelves, `holder:${holding.owner}`, `mint:${holding.mint}`] : shelves;
}

/** Every account written since genesis, filed by program, holder and mint so that no request scans them all. */
export class AccountIndex {
  private readonly accounts = new Map<string, StoredAccount>();
  private readonly shelves = new Map<Shelf, Map<string, StoredAccount>>();

  get(address: string): StoredAccount | undefined {
    return this.accounts.get(address);
  }

  all(): [string, StoredAccount][] {
    return [...this.accounts];
  }

  on(shelf: Shelf): [string, StoredAccount][] {
    return [...(this.shelves.get(shelf) ?? [])];
  }

  /** Files the account's new state; `undefined` means that it was closed. */
  set(address: string, account: StoredAccount | undefined): void {
    for (const shelf of shelvesOf(this.accounts.get(address))) this.shelves.get(shelf)?.delete(address);
    if (!account) return void this.accounts.delete(address);
    this.accounts.set(address, account);
    for (const shelf of shelvesOf(account)) {
      this.shelves.set(shelf, (this.shelves.get(shelf) ?? new Map<string, StoredAccount>()).set(address, account));
    }
  }
}
