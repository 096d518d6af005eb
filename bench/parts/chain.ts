import { type ChainRow, type LifeRow, measureChain } from '../chain.ts';
import { atLeast, atMost, figure, printTable, type Row } from '../report.ts';

function rowOf({ what, value, unit, target }: ChainRow): Row {
  return {
    what,
    values: [`${figure(value, unit === 'times' ? 2 : 0)} ${unit}`],
    target: target && ('atMost' in target ? atMost(value, target.atMost) : atLeast(value, target.atLeast)),
  };
}

function lifeRows(life: string, steps: LifeRow[]): Row[] {
  const total = (field: 'units' | 'fee' | 'rent'): number => steps.reduce((sum, step) => sum + step[field], 0);
  const whole = { step: 'whole life', units: total('units'), fee: total('fee'), rent: total('rent') };
  return [...steps, whole].map(({ step, units, fee, rent }) => ({
    what: `${life}: ${step}`,
    values: [figure(units), `${figure((100 * units) / whole.units)}%`, figure(fee), figure(rent)],
  }));
}

export async function chainPart(): Promise<void> {
  const { rows, lives } = await measureChain();
  printTable('On chain', ['Measured'], rows.map(rowOf));
  const stepsOf = (name: string): LifeRow[] => lives.filter(({ life }) => life === name);
  printTable(
    "A ticket's whole life",
    ['Units', 'Share', 'Fees (lamports)', 'Rent (lamports)'],
    [...new Set(lives.map(({ life }) => life))].flatMap((name) => lifeRows(name, stepsOf(name))),
  );
}
