import {
  afterFee,
  completeTiers,
  fullDeposit,
  saleAddress,
  saleFunding,
  type SaleTerms,
  type Seats,
  type Tier,
  type TierTerms,
  type Token,
} from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import { hostFeeOf } from '../../workflows/hosting.ts';
import { badgesOf } from '../terms/badges.ts';
import { isComplete } from '../terms/tier.ts';
import { type FullForm, publicTierOf, type SaleForm } from './form.ts';

const tiersOf = ({ tiers }: SaleForm): TierTerms[] => tiers.filter(isComplete);

export const depositForAll = (form: SaleForm, token: Token): bigint => fullDeposit(token, tiersOf(form), form.escrowed);

/** What the form puts on sale. The supply is what reaches the vault, after any transfer fee. */
export function offerOf(form: SaleForm, token: Token): { tiers: Tier[]; deposit: bigint; supply: bigint } {
  const deposit = form.supply ?? depositForAll(form, token);
  return { tiers: completeTiers(tiersOf(form)), deposit, supply: afterFee(token.fee, deposit) };
}

export const titleOf = ({ title, token }: FullForm): string => title ?? plain('default-title', { name: token.name });

function seatsOf(form: FullForm): Seats {
  const seats = { listed: 0, members: 0, public: 0 };
  for (const [index, tier] of tiersOf(form).entries()) {
    const kind = index === publicTierOf(form) ? 'public' : form.admission === 'members' ? 'members' : 'listed';
    seats[kind] += tier.seats;
  }
  return seats;
}

/** The terms that the seller is asked to sign, with this bot as the operator. */
export async function termsOf(
  { wicket, operator, links, settings }: Services,
  form: FullForm,
): Promise<SaleTerms & { id: bigint }> {
  const { id, wallet, token, payment, escrowed, registration } = form;
  const { tiers, deposit } = offerOf(form, token);
  const publicTier = publicTierOf(form);
  return {
    id,
    mint: token.mint,
    treasury: form.treasury ?? wallet,
    operator: operator.publicKey,
    paymentMint: payment?.mint,
    tiers,
    publicTier: tiers.length === 1 ? 0 : publicTier,
    allowRegistration: publicTier !== null,
    times: {
      registrationStart: registration?.start ?? 'now',
      registrationEnd: registration?.end ?? null,
      saleStart: form.start,
      saleEnd: form.end,
    },
    escrow: escrowed ? { softCap: form.softCap, vesting: form.vesting, allowExit: form.allowExit } : null,
    badges: badgesOf(form.badges ?? {}, token.symbol, links.badges(saleAddress(wicket.programId, wallet, id))),
    deposit,
    hostFee: hostFeeOf(settings),
    ...saleFunding(await wicket.getRentRate(), { token, payment, escrowed }, seatsOf(form)),
  };
}
