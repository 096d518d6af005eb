import { every } from '../schedule/job.ts';
import type { SaleJob } from '../schedule/sale-job.ts';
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
export const refreshingWeb: SaleJob<Services> =
  (services) =>
  ({ sale }) => {
    services.sales.learn(sale);
    return Promise.resolve(undefined);
  };
