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
import { type Draft,type FullDraft,publicTierOf } from './draft.ts';

const tiersOf = ({ tiers }: Draft): TierTerms[] => tiers.filter(isComplete);

export const depositForAll = (draft: Draft, token: Token): bigint => fullDeposit(token, tiersOf(draft), draft.escrowed);

/** What the draft puts on sale. The supply is what reaches the vault, after any transfer fee. */
export function offerOf(draft: Draft, token: Token): { tiers: Tier[]; deposit: bigint; supply: bigint } {
  const deposit = draft.supply ?? depositForAll(draft, token);
  return { tiers: completeTiers(tiersOf(draft)), deposit, supply: afterFee(token.fee, deposit) };
}

export const titleOf = ({ title, token }: FullDraft): string => title ?? plain('default-title', { name: token.name });

function seatsOf(draft: FullDraft): Seats {
  const seats = { listed: 0, members: 0, public: 0 };
  for (const [index, tier] of tiersOf(draft).entries()) {
    const kind = index === publicTierOf(draft) ? 'public' : draft.admission === 'members' ? 'members' : 'listed';
    seats[kind] += tier.seats;
  }
  return seats;
}

/** The terms that the seller is asked to sign, with this bot as the operator. */
export async function termsOf(
  { wicket, operator, links, settings }: Services,
  draft: FullDraft,
): Promise<SaleTerms & { id: bigint }> {
  const { id, wallet, token, payment, escrowed, registration } = draft;
  const { tiers, deposit } = offerOf(draft, token);
  const publicTier = publicTierOf(draft);
  return {
    id,
    mint: token.mint,
    treasury: draft.treasury ?? wallet,
    operator: operator.publicKey,
    paymentMint: payment?.mint,
    tiers,
    publicTier: tiers.length === 1 ? 0 : publicTier,
    allowRegistration: publicTier !== null,
    times: {
      registrationStart: registration?.start ?? 'now',
      registrationEnd: registration?.end ?? null,
      saleStart: draft.start,
      saleEnd: draft.end,
    },
    escrow: escrowed ? { softCap: draft.softCap, vesting: draft.vesting, allowExit: draft.allowExit } : null,
    badges: badgesOf(draft.badges ?? {}, token.symbol, links.badges(saleAddress(wicket.programId, wallet, id))),
    deposit,
    hostFee: hostFeeOf(settings),
    ...saleFunding(await wicket.getRentRate(), { token, payment, escrowed }, seatsOf(draft)),
  };
}
