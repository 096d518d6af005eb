// The seller's choice of a token that a wallet must hold to join.
import { formatAmount, hasEnded } from '../../sale/index.ts';
import { findRequiredHolding, type RequiredHolding, setRequiredHolding } from '../../store/members.ts';
import { t } from '../../texts/index.ts';
import { accepted, ask, checked, preset, type Question, type Scope } from '../dialog/question.ts';
import { askAmount, readAccount } from '../dialog/terms.ts';
import type { PanelItem } from '../panel/item.ts';
import type { WizardExtra } from '../wizard/extra.ts';

const NONE = 'none';

interface Answers {
  /** `null` for no requirement. */
  token: Omit<RequiredHolding, 'amount'> | null;
  amount: bigint;
}

function askHolding(scope: Scope, { token, amount }: Partial<Answers>): Question<Partial<Answers>> | undefined {
  if (token === undefined) {
    return ask<Answers['token'], Partial<Answers>>({
      id: 'holding-mint',
      prompt: { text: t('ask-holding-mint'), presets: [preset('no-holding', NONE)] },
      async read(text) {
        if (text === NONE) return accepted(null);
        return checked(await readAccount(scope, 'mint', text), async (mint) => {
          const { symbol, decimals } = await scope.services.wicket.getToken(mint);
          return accepted({ mint: mint.toBase58(), symbol, decimals });
        });
      },
      keep: (chosen) => ({ token: chosen }),
    });
  }
  if (token === null || amount !== undefined) return undefined;
  return askAmount(token, {
    id: 'holding-amount',
    variables: { symbol: token.symbol },
    keep: (least) => ({ token, amount: least }),
  });
}

const holdingOf = ({ token, amount }: Partial<Answers>): RequiredHolding | undefined =>
  token && amount ? { ...token, amount } : undefined;

function describe(answers: Partial<Answers>): string | undefined {
  const holding = holdingOf(answers);
  return holding && t('join-needs-holding', { amount: formatAmount(holding.amount, holding), mint: holding.mint });
}

export const holdingOption: WizardExtra<Answers> = {
  id: 'holding',
  when: ({ admission }) => admission === 'members',
  ask: askHolding,
  describe,
  async recall(db, sale) {
    const holding = await findRequiredHolding(db, sale);
    return holding && { token: holding, amount: holding.amount };
  },
};

export const holdingItem: PanelItem<Answers> = {
  id: 'holding',
  menu: 'community',
  when: ({ sale, view }) => sale.admission === 'members' && !hasEnded(view),
  async open(panel, answers) {
    const question = askHolding(panel, answers);
    if (question) return question;
    await setRequiredHolding(panel.services.db, panel.sale.address, holdingOf(answers));
    return { text: describe(answers) ?? t('holding-dropped'), buttons: [panel.back] };
  },
};
