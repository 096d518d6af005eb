import { Refusal } from '../../sale/index.ts';
import { countOpenSales } from '../../store/sales.ts';
import type { Scope } from '../dialog/question.ts';
import { plain } from '../text.ts';

type Seller = Pick<Scope, 'services' | 'userId'>;

/** A sentence that says so, if the person has as many sales as one may have. */
export async function saleLimitReached({ services, userId }: Seller): Promise<string | undefined> {
  const most = services.settings.SALES_PER_USER;
  return (await countOpenSales(services.db, userId)) >= most ? plain('too-many-sales', { most }) : undefined;
}

export async function requireRoomForSale(seller: Seller): Promise<void> {
  const limit = await saleLimitReached(seller);
  if (limit) throw new Refusal('failed', limit);
}
