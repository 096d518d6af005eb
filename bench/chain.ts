import { statSync } from 'node:fs';
import { programPath } from '../bot/assets.ts';
import { preloadRent, ticketRent, WALLET_ALLOWANCE_UNITS } from '../bot/sale/index.ts';
import { BUYERS, MeasuredSale, type Receipt } from './chain-sale.ts';

export interface ChainRow {
  what: string;
  value: number;
  unit: 'units' | 'tickets' | 'bytes' | 'times';
  target?: { atMost: number } | { atLeast: number };
}

/** One step in a ticket's life, as the mean over all tickets. */
export interface LifeRow {
  life: 'listed' | 'self-registered' | 'escrowed';
  step: string;
  units: number;
  /** Lamports of transaction fees, at the least priority fee. */
  fee: number;
  /** Lamports of rent that the step deposits, or returns when negative. A buyer's own token account is left out. */
  rent: number;
}

export interface ChainMeasurements {
  rows: ChainRow[];
  lives: LifeRow[];
}

/** A fifth of the limit, so that the sweep has unsold tokens to return. */
const AMOUNT = 200_000_000n;

const medianUnits = (receipts: Receipt[]): number =>
  receipts.map(({ units }) => units).sort((a, b) => a - b)[receipts.length >> 1] ?? NaN;

const units = (what: string, receipts: Receipt[], atMost?: number): ChainRow => ({
  what,
  value: medianUnits(receipts),
  unit: 'units',
  target: atMost ? { atMost } : undefined,
});

const tickets = (what: string, value: number, atLeast?: number): ChainRow => ({
  what: `Tickets per transaction: ${what}`,
  value,
  unit: 'tickets',
  target: atLeast ? { atLeast } : undefined,
});

function life(name: LifeRow['life'], steps: [step: string, receipts: Receipt[], rent?: bigint][]): LifeRow[] {
  return steps.map(([step, receipts, rent = 0n]) => {
    const mean = (field: 'units' | 'fee'): number =>
      Math.round(receipts.reduce((sum, receipt) => sum + receipt[field], 0) / BUYERS);
    return { life: name, step, units: mean('units'), fee: mean('fee'), rent: Number(rent) };
  });
}

async function rents(sale: MeasuredSale): Promise<{ ticket: bigint; preload: bigint }> {
  const view = await sale.view();
  return { ticket: ticketRent(view, view.sale), preload: preloadRent(view, view.sale) };
}

async function measureListed(): Promise<ChainMeasurements> {
  const sale = await MeasuredSale.create();
  const rent = await rents(sale);
  const added = await sale.addAll();
  const bought = await sale.eachBuyer(AMOUNT);
  const swept = (await sale.finish())('sweep');
  return {
    rows: [
      units("Preloaded purchase, creating the buyer's token account", bought, 22_000),
      tickets('add and preload', added.most, 7),
      tickets('sweep', swept.most, 10),
    ],
    lives: life('listed', [
      ['add and preload', added.receipts, rent.ticket + rent.preload],
      ['buy', bought],
      ['sweep', swept.receipts, -rent.ticket - rent.preload],
    ]),
  };
}

async function measureSelfRegistered(): Promise<ChainMeasurements> {
  const sale = await MeasuredSale.create();
  const rent = await rents(sale);
  const registered = await sale.eachBuyer();
  const fromVault = await sale.eachBuyer(AMOUNT);
  const preloaded = await sale.preloadAll();
  const bought = await sale.eachBuyer(AMOUNT);
  const swept = (await sale.finish())('sweep');
  const margin = Math.max(...bought.map((each) => (each.requestedUnits - WALLET_ALLOWANCE_UNITS) / each.units));
  return {
    rows: [
      units("Preloaded purchase, the buyer's token account exists", bought, 8000),
      units("Purchase from the vault, the buyer's token account exists", fromVault),
      {
        what: `Requested compute limit over what is used, apart from ${WALLET_ALLOWANCE_UNITS} units for wallets`,
        value: Math.round(margin * 100) / 100,
        unit: 'times',
        target: { atMost: 1.2 },
      },
      tickets('sweep, self-registered', swept.most, 8),
    ],
    lives: life('self-registered', [
      ['register', registered, rent.ticket],
      ['preload', preloaded, rent.preload],
      ['buy', bought],
      ['sweep', swept.receipts, -rent.ticket - rent.preload],
    ]),
  };
}

async function measureEscrowed(): Promise<ChainMeasurements> {
  const sale = await MeasuredSale.create({});
  const rent = await rents(sale);
  const registered = await sale.eachBuyer();
  const bought = await sale.eachBuyer(AMOUNT);
  const step = await sale.finish();
  return {
    rows: [
      units("Escrowed purchase, the buyer's token account exists", bought, 5000),
      tickets('tally', step('tally').most, 24),
      tickets('settle', step('settle').most),
    ],
    lives: life('escrowed', [
      ['register', registered, rent.ticket],
      ['buy', bought],
      ['tally', step('tally').receipts],
      ['settle', step('settle').receipts],
      ['sweep', step('sweep').receipts, -rent.ticket],
    ]),
  };
}

/**
 * What the program costs: whole transactions as the client builds them, for a classic token paid in SOL, as the
 * median of 50 buyers. Compute units are exact, so every run of one build gives the same figures.
 */
export async function measureChain(): Promise<ChainMeasurements> {
  const parts = [await measureSelfRegistered(), await measureListed(), await measureEscrowed()];
  const size: ChainRow = {
    what: 'Program size',
    value: statSync(programPath()).size,
    unit: 'bytes',
    target: { atMost: 774_287 },
  };
  const order = ['units', 'times', 'tickets'];
  const rows = parts.flatMap((part) => part.rows).sort((a, b) => order.indexOf(a.unit) - order.indexOf(b.unit));
  return { rows: [...rows, size], lives: parts.flatMap((part) => part.lives) };
}
