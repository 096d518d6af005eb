import { formatAmount, hasEnded, Refusal, tierAt } from '../../sale/index.ts';
import { chatsOfSale } from '../../store/chats.ts';
import { plain } from '../../texts/index.ts';
import { type Nothing, type Terms, termsOfSale } from '../../workflows/terms/terms.ts';
import { wizardExtras } from '../wizard/extras.ts';
import { findDraft } from '../wizard/flow.ts';
import { newForm, type SaleForm, withoutTimes, WIZARD } from '../wizard/form.ts';
import { requireRoomForSale } from '../wizard/limits.ts';
import type { Panel, PanelItem } from './item.ts';

async function extrasOf({ services, sale }: Panel): Promise<SaleForm['extras']> {
  const extras: SaleForm['extras'] = {};
  for (const extra of wizardExtras) {
    const answers = await extra.recall?.(services.db, sale.address);
    if (answers) extras[extra.id] = answers;
  }
  return extras;
}

/** The sale's terms as a new form, with only the times left to ask for. */
async function draftOf(panel: Panel): Promise<SaleForm> {
  const { services, view } = panel;
  const { sale, ledger } = view;
  // The new sale has this bot as its operator, and times of its own.
  const terms: Omit<Terms, 'operator' | 'times'> = termsOfSale(sale);
  const { mint, paymentMint, treasury, tiers, publicTier, allowRegistration, escrow, badges, ...rest } = terms;
  const { softCap = 0n, vesting, allowExit = false, ...restOfEscrow } = escrow ?? {};
  void ({ ...rest, ...restOfEscrow } satisfies Nothing);
  const holdings = await services.wicket.listHeldTokens(sale.seller);
  const holding = holdings.find(({ token }) => token.mint.equals(mint));
  if (!holding)
    throw new Refusal(
      'insufficientTokens',
      plain('again-no-tokens', { supply: formatAmount(ledger.supply, view.token) }),
    );

  // Who may join the first tier follows from the admission. A later one is public only if it was open to anyone.
  const isPublic = (index: number): boolean =>
    index > 0 &&
    index === publicTier &&
    (allowRegistration || panel.sale.admission === 'open' || tierAt(sale, index).opensAt !== null);
  const hasRounds = tiers.some(({ opensAt }, index) => isPublic(index) && opensAt !== null);
  const chats = (await chatsOfSale(services.db, panel.sale.address)).filter(({ failure }) => !failure);
  return withoutTimes({
    ...newForm(),
    shape: hasRounds ? 'rounds' : escrow ? 'fair' : 'simple',
    wallet: sale.seller,
    token: holding.token,
    held: holding.amount,
    payment: paymentMint && view.paymentToken,
    // The wizard asks for no shares, so they follow the seats and limits.
    tiers: tiers.map((tier, index) => ({ ...tier, share: undefined, isPublic: isPublic(index) })),
    admission: panel.sale.admission,
    chats: chats.map(({ chatId, threadId, title }) => ({ chatId, threadId, title })),
    escrowed: escrow !== null,
    softCap,
    supply: ledger.supply > 0n && ledger.supply <= holding.amount ? ledger.supply : undefined,
    title: panel.sale.title,
    treasury,
    vesting: vesting ?? undefined,
    allowExit,
    badges: badges ?? undefined,
    extras: await extrasOf(panel),
  });
}

export const runAgain: PanelItem = {
  id: 'again',
  menu: 'main',
  ownerOnly: true,
  afterClose: true,
  when: ({ view, closed }) => closed || hasEnded(view),
  async open(panel) {
    await requireRoomForSale(panel);
    const unfinished = (await findDraft(panel.services.db, panel.userId))?.data.token;
    if (unfinished) throw new Refusal('failed', plain('again-has-draft', { symbol: unfinished.symbol }));
    return { flow: WIZARD, data: await draftOf(panel) };
  },
};
