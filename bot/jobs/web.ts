import type { SaleStep } from '../schedule/sale-step.ts';
import { every } from '../schedule/step.ts';
import type { Services } from '../services.ts';
import { deleteSignRequestsBefore } from '../store/sign-requests.ts';
import { recordAttributions } from '../workflows/identity/attribution.ts';

/** Keeps up with the identity's history, so that a sale's report finds little left to read. */
export const attributing = every(120, 'attributions', recordAttributions);

/** For a day, an old link says that it has expired instead of being unknown. */
export const signRequestCleaning = every(3600, 'sign-request-cleaning', ({ db, clock }) =>
  deleteSignRequestsBefore(db, clock.now() - 86_400),
);

/** What the jobs have just seen, the next visitor sees too. */
export const refreshingWeb: SaleStep<Services> =
  (services) =>
  ({ sale }) => {
    services.sales.learn(sale);
    return Promise.resolve(undefined);
  };
