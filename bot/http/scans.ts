// A purchase by QR code is signed on a phone. The code names the page that showed it, so that page can give the receipt.
import type { PublicKey } from '@solana/web3.js';
import { explainFailure } from '../sale/index.ts';
import type { Services } from '../services.ts';
import { getValue, setValue } from '../store/values.ts';
import { plain } from '../texts/index.ts';
import { readLanded } from '../workflows/landed.ts';
import { receiptFor } from './actions/receipt.ts';
import type { ScanNews } from './pages/protocol.ts';

/** How long the chain is watched after a scan. The wallet sets a blockhash of its own, so there is no exact end. */
const WATCHED_SECONDS = 180;
/** How long a computer whose page was out of sight can still ask. */
const KEPT_SECONDS = 1800;

/** The transaction that was last handed out for a page's codes. */
interface Scan {
  wallet: PublicKey;
  reference: PublicKey;
  /** The wallet's balance then. It pays the fee, so a change is a cheap sign that something has landed. */
  lamports: bigint;
  at: number;
}

/** The page makes it up, and it is known only to those who can see that page's code. */
export const validWatch = (text?: string): string | undefined =>
  text && /^[0-9a-f]{16}$/.test(text) ? text : undefined;

const keyOf = (sale: string, watch: string): string => `scan:${sale}:${watch}`;

/** The buyer does not wait for it: without the database there is a purchase, and no receipt on the computer. */
export function noteScan({ db, clock, log }: Services, sale: string, watch: string, handed: Omit<Scan, 'at'>): void {
  const scan: Scan = { wallet: handed.wallet, reference: handed.reference, lamports: handed.lamports, at: clock.now() };
  setValue(db, keyOf(sale, watch), scan, scan.at + KEPT_SECONDS).catch((err: unknown) =>
    log.warn({ err, sale }, 'Could not note a scan'),
  );
}

async function outcomeOf(services: Services, sale: string, scan: Scan, isLate: boolean): Promise<ScanNews['outcome']> {
  const { wicket } = services;
  const { view } = await services.sales.read(sale);
  // Someone else can pay a wallet's fee, so the last look goes to the history whatever the balance.
  if (!isLate && (await wicket.getBuyer(view.sale, scan.wallet)).lamports === scan.lamports) return undefined;
  // Anyone who has seen the key on the chain can name it, but only after the transaction that it was made for.
  const first = (await wicket.connection.getSignaturesForAddress(scan.reference, {}, 'confirmed')).at(-1);
  const landed = first && (await readLanded(wicket.connection, first.signature));
  if (!landed) return undefined;
  const { signature, response } = landed;
  if (response.meta?.err) {
    const { message } = explainFailure(response.meta.err, response.meta.logMessages);
    return { tone: 'bad', title: plain('result-failed-title'), description: message, signature };
  }
  const { receipt } = await receiptFor(services, sale, scan.wallet, landed);
  return receipt ? { tone: 'good', title: receipt.title, description: receipt.description, signature } : undefined;
}

/** The chain is not asked before a wallet has scanned, nor about a scan that the page is `done` with. */
export async function scanNews(
  services: Services,
  sale: string,
  watch: string,
  done?: string,
): Promise<ScanNews | null> {
  const scan = await getValue<Scan>(services.db, keyOf(sale, watch));
  if (!scan || scan.reference.toBase58() === done) return null;
  const isLate = services.clock.now() > scan.at + WATCHED_SECONDS;
  const unseen = {
    tone: 'bad' as const,
    title: plain('result-unseen-title'),
    description: plain('result-unseen'),
  };
  const outcome = (await outcomeOf(services, sale, scan, isLate)) ?? (isLate ? unseen : undefined);
  return { id: scan.reference.toBase58(), wallet: scan.wallet.toBase58(), outcome };
}
