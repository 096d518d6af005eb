import { closableByAnyoneAt, hasPassed, isFinished, OVERDUE_SECONDS, Refusal } from '../../sale/index.ts';
import { wallTime } from '../../schedule/timing.ts';
import { getValue, setValue } from '../../store/values.ts';
import { chargedTo, FeesExhausted } from '../../workflows/funds/spending.ts';
import type { Duty } from './duties.ts';

/**
 * Closes a sale that its seller has left open for 30 days since they could have closed it. The rent goes to them.
 * Nobody waits for this, so a sale that cannot be closed within its funding is left as it is.
 */
export const closeWhenLeft: Duty = async ({ wicket, operator, db, clock, log }, { view }) => {
  const { sale, ledger } = view;
  if (!isFinished(view) || ledger.tickets > 0) return {};
  const address = sale.address.toBase58();
  const key = `close-at:${address}:${sale.createdSlot}`;
  const stored = await getValue<number>(db, key);
  const closeAt = stored ?? Math.max(closableByAnyoneAt(sale) ?? 0, view.now + OVERDUE_SECONDS);
  if (stored === undefined) await setValue(db, key, closeAt, closeAt + OVERDUE_SECONDS);
  if (!hasPassed(closeAt, view.now)) return { againAt: wallTime(view, closeAt, clock.now()) ?? undefined };

  try {
    const { instructions, more } = await wicket.draftClose(view, operator.publicKey);
    // Any other instruction opens an account for the treasury, whose rent the operator would not get back.
    if (!instructions.every(({ programId }) => programId.equals(wicket.programId))) return {};
    await wicket.send(operator, instructions, chargedTo(db, address));
    return { sent: true, more };
  } catch (error) {
    const isRefused = error instanceof Refusal && error.code !== 'insufficientSol';
    if (!isRefused && !(error instanceof FeesExhausted)) throw error;
    log.info({ sale: address, reason: error.message }, 'A finished sale is left open');
    return {};
  }
};
