import {
  buyerWarnings,
  formatAmount,
  formatPrice,
  mostRaised,
  Refusal,
  rentOf,
  type SaleTerms,
  type SetupDraft,
  SIGNATURE_FEE,
  SOL,
  whitelistSize,
} from '../../sale/index.ts';
import { plain, t } from '../../texts/index.ts';
import { listed, type TermFacts, termFacts } from '../../workflows/terms/facts.ts';
import { completeTerms } from '../../workflows/terms/terms.ts';
import { chatNames } from '../chats/names.ts';
import { choose, type Question, type Scope, type Screen } from '../dialog/question.ts';
import { lines, paragraphs } from '../lines.ts';
import { linkToCreate, signButton, signerKind } from '../sign-links.ts';
import { describeTier, factLines } from '../terms/facts.ts';
import { wizardExtras } from './extras.ts';
import { currencyOf, type FullForm, type SaleForm } from './form.ts';
import { requireRoomForSale, requireServed } from './limits.ts';
import { depositForAll, offerOf, termsOf, titleOf } from './offer.ts';
import { OPTIONS_MENU } from './options.ts';

/** The answers to the extras that apply to the draft as it stands. */
const extrasOf = (draft: FullForm) =>
  wizardExtras.flatMap((extra) => {
    const answers = draft.extras[extra.id];
    return answers && extra.when(draft) ? [{ extra, answers }] : [];
  });

function describeAccess(scope: Scope, draft: FullForm, { admission, times }: TermFacts): string {
  const { registration, chats } = draft;
  return lines(
    factLines(scope, admission),
    ...extrasOf(draft).map(({ extra, answers }) => extra.describe(answers, scope.zone)),
    registration && factLines(scope, times.registrationStart, !times.registrationEnd?.minor && times.registrationEnd),
    factLines(scope, times.saleStart, times.saleEnd),
    chats.length > 0 ? t('got-chat', { title: chatNames(chats) }) : t('got-no-chat'),
  );
}

function describeTerms(scope: Scope, draft: FullForm, terms: SaleTerms): string {
  const { token, payment, escrowed } = draft;
  const currency = currencyOf(draft);
  const { tiers, deposit, supply } = offerOf(draft, token);
  const isShort = !escrowed && deposit < depositForAll(draft, token);
  const facts = termFacts(completeTerms(terms), { token, currency, admission: draft.admission });
  const warnings = buyerWarnings({ token, paymentToken: payment });
  return paragraphs(
    lines(
      t('summary-heading', { title: titleOf(draft) }),
      t('summary-token', { supply: formatAmount(supply, token), mint: token.mint.toBase58() }),
      payment && t('got-payment', { name: payment.name, symbol: payment.symbol, mint: payment.mint.toBase58() }),
    ),
    ...facts.tiers.map((tier) => describeTier(scope, tier, tiers.length)),
    describeAccess(scope, draft, facts),
    lines(
      factLines(scope, ...listed(facts.rules)),
      isShort && t('terms-instant-short'),
      escrowed && t('terms-supply-fixed'),
    ),
    t('summary-proceeds', {
      most: formatAmount(mostRaised({ tiers, escrowed }, supply), currency),
      treasury: terms.treasury.toBase58(),
    }),
    warnings.length > 0 && lines(t('summary-warnings'), ...warnings.map((warning) => t('bullet', { text: warning }))),
  );
}

const costVariables = ({ token }: FullForm, { deposit = 0n, hostFee }: SaleTerms, { cost }: SetupDraft) => ({
  deposit: formatAmount(deposit, token),
  total: formatAmount(cost.total, SOL),
  returned: formatAmount(cost.returned, SOL),
  fees: formatAmount(cost.operatorFees, SOL),
  host: hostFee ? formatAmount(hostFee.lamports, SOL) : 'none',
  network: formatAmount(SIGNATURE_FEE, SOL),
  accounts: cost.treasuryAccounts > 0n ? formatAmount(cost.treasuryAccounts, SOL) : 'none',
});

/** What the signing page says. Whoever gets hold of the link reads this alone, so it names the treasury in full. */
function statementOf(draft: FullForm, terms: SaleTerms, setup: SetupDraft): string {
  const prices = terms.tiers.map(({ price }) => formatPrice(price, draft.token, currencyOf(draft)));
  return plain('create-statement', {
    ...costVariables(draft, terms, setup),
    prices: prices.join(', '),
    seats: whitelistSize(offerOf(draft, draft.token)),
    treasury: terms.treasury.toBase58(),
    exit: String(terms.escrow?.allowExit === true),
  });
}

/** The program would take a start that has passed for "now", which is not what was asked for. */
function requireTimesAhead({ now }: Scope, { start, end }: FullForm): void {
  const hasPassed = [start, end].some((time) => typeof time === 'number' && time <= now);
  if (hasPassed) throw new Refusal('timePassed', plain('summary-time-passed'));
}

function requireExtrasToFit({ now }: Scope, draft: FullForm, terms: SaleTerms): void {
  for (const { extra, answers } of extrasOf(draft)) {
    const objection = extra.objection?.(answers, terms, now);
    if (objection) throw new Refusal('failed', objection);
  }
}

/** The runtime refuses a transfer that leaves an account short of its own rent, and the seller would be blamed. */
async function requireFeePayable({ services: { wicket, log } }: Scope, { hostFee }: SaleTerms): Promise<void> {
  const least = rentOf(await wicket.getRentRate(), 0);
  if (!hostFee || hostFee.lamports >= least) return;
  if (hostFee.lamports + BigInt(await wicket.connection.getBalance(hostFee.to)) >= least) return;
  log.error(`FEE_WALLET is empty and SETUP_FEE is too small to open it. Send it ${formatAmount(least, SOL)}.`);
  throw new Refusal('failed', plain('fee-wallet-empty'));
}

/** The link is offered only if the transaction would succeed as things stand. */
async function summaryScreen(scope: Scope, draft: FullForm): Promise<Screen> {
  const { wicket } = scope.services;
  const terms = await termsOf(scope.services, draft);
  let text = describeTerms(scope, draft, terms);
  try {
    requireTimesAhead(scope, draft);
    requireExtrasToFit(scope, draft, terms);
    await requireRoomForSale(scope);
    await requireFeePayable(scope, terms);
    const setup = await wicket.draftSale(draft.wallet, terms);
    requireServed(scope, draft.wallet, setup.address, terms.mint, terms.paymentMint, terms.treasury);
    text = paragraphs(text, t('summary-cost', costVariables(draft, terms, setup)));
    await wicket.prepare(setup);
    const extras = Object.fromEntries(extrasOf(draft).map(({ extra, answers }) => [extra.id, answers]));
    const plan = { title: titleOf(draft), admission: draft.admission, chats: draft.chats, extras };
    const request = await linkToCreate(scope, draft.wallet, terms, plan, statementOf(draft, terms, setup));
    const ending = t('summary-sign', { transactions: setup.badgesLeftOut ? 2 : 1, signer: signerKind(draft.wallet) });
    return { text: paragraphs(text, ending), buttons: [[signButton(scope.services, request)]] };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { text: paragraphs(text, t('summary-refused', { reason: error.message })) };
  }
}

export const askToSign = (scope: Scope, draft: FullForm): Question<SaleForm> =>
  choose<SaleForm>('summary', () => summaryScreen(scope, draft), [
    { label: plain('more-options'), data: { ...draft, option: { id: OPTIONS_MENU, answers: {} } } },
    { label: plain('new-link'), data: draft },
  ]);
