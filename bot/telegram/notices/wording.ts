import type { Services } from '../../services.ts';
import type { Db } from '../../store/database.ts';

/** For each kind of notice, the messages that it comes to. They go into the outbox, in the workflow's transaction. */
export type Wording<Kinds> = {
  [Kind in keyof Kinds]: (services: Services, tx: Db, facts: Kinds[Kind]) => Promise<unknown>;
};
