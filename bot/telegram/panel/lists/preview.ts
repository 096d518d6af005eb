import type { InlineKeyboardButton } from 'grammy/types';
import { beforeFee, formatAmount, hasEnded, Refusal, seatFunding, SOL, tierAt } from '../../../sale/index.ts';
import { findPreview, isUnderWay, updateChore } from '../../../store/chores.ts';
import { enqueue } from '../../../store/outbox.ts';
import type { StoredList } from '../../../store/schema/sellers.ts';
import { plain, t } from '../../../texts/index.ts';
import { stopAdding } from '../../../workflows/chores/importing.ts';
import { type ListPlan, planList } from '../../../workflows/chores/list-plan.ts';
import { isOperated, shortfalls } from '../../../workflows/funds/purses.ts';
import type { Screen } from '../../dialog/question.ts';
import { lines, paragraphs } from '../../lines.ts';
import { type Panel, panelButton, type PanelItem } from '../item.ts';
import { useQuota } from '../quota.ts';
import { describeProblems, problemsFile } from './problems.ts';
import { askList } from './reading.ts';

/** A paragraph about what stands in the way, and the button that deals with it. */
interface Remedy {
  text: string;
  button: InlineKeyboardButton;
}

function growth({ sale, view }: Panel, { unseated }: ListPlan): Remedy[] {
  return view.sale.tiers.flatMap(({ name, seats }, tier) => {
    const wallets = unseated[tier] ?? 0;
    const variables = { wallets, name, seats: seats + wallets, tiers: view.sale.tiers.length };
    const button = panelButton(sale.address, 'resize', {
      arg: `${tier}:${seats + wallets}`,
      label: plain('list-grow', variables),
    });
    return wallets > 0 ? [{ text: t('list-unseated', variables), button }] : [];
  });
}

function topUps(panel: Panel, { rows }: ListPlan): Remedy[] {
  const lacks = shortfalls(panel, { listed: rows.length });
  return (['budget', 'fees'] as const)
    .filter((purse) => rows.length > 0 && lacks[purse] > 0n)
    .map((purse) => ({
      text: t(`list-lacks-${purse}`, { amount: formatAmount(lacks[purse], SOL) }),
      button: panelButton(panel.sale.address, purse, { arg: String(lacks[purse]) }),
    }));
}

function deposits({ sale, view }: Panel, { rows }: ListPlan): Remedy[] {
  const { token, vault } = view;
  const allowances = rows.map(([, , tier, limit]) =>
    beforeFee(token.fee, limit ? BigInt(limit) : tierAt(view.sale, tier).limit),
  );
  const lacking = allowances.reduce((sum, allowance) => sum + allowance, 0n) - vault.amount;
  if (view.sale.escrowed || lacking <= 0n) return [];
  const amount = beforeFee(token.fee, lacking);
  return [
    {
      text: t('list-lacks-tokens', { amount: formatAmount(amount, token) }),
      button: panelButton(sale.address, 'deposit', { arg: String(amount).length < 20 ? String(amount) : '' }),
    },
  ];
}

function describePlan({ view }: Panel, list: StoredList, { rows, present }: ListPlan): string {
  const { tiers } = view.sale;
  const cost = seatFunding(view, view.sale, { listed: rows.length });
  const byTier = tiers.map(({ name }, index) => ({ name, count: rows.filter(([, , tier]) => tier === index).length }));
  const personal = rows.filter(([, , , limit]) => limit !== undefined).length;
  return paragraphs(
    lines(
      t('list-read', { read: list.rows.length, fresh: rows.length }),
      ...(tiers.length > 1 ? byTier.filter(({ count }) => count > 0).map((tier) => t('list-in-tier', tier)) : []),
      personal > 0 && t('list-personal', { count: personal }),
      present > 0 && t('list-present', { count: present }),
      list.duplicates > 0 && t('list-duplicates', { count: list.duplicates }),
    ),
    rows.length > 0 &&
      t('list-cost', { rent: formatAmount(cost.budget, SOL), fees: formatAmount(cost.operatorFees, SOL) }),
  );
}

async function load(panel: Panel, id: number): Promise<{ list: StoredList; plan: ListPlan }> {
  const { services, sale, view, userId } = panel;
  const list = Number.isSafeInteger(id)
    ? (await findPreview(services.db, { sale: sale.address, userId }, id))?.list
    : undefined;
  if (!list) throw new Refusal('failed', plain('list-gone'));
  await useQuota(panel, 'preview');
  return { list, plan: await planList(services.wicket, view, list) };
}

async function previewScreen(panel: Panel, id: number): Promise<Screen> {
  const { services, sale, userId } = panel;
  const { list, plan } = await load(panel, id);
  const document = problemsFile(plan.problems);
  if (document) {
    const text = t('list-problems', { count: plan.problems.count });
    await enqueue(services.db, { key: `list-problems:${id}:${plan.problems.count}`, chatId: userId, text, document });
  }
  const unfunded = topUps(panel, plan);
  const remedies = [...growth(panel, plan), ...unfunded, ...deposits(panel, plan)];
  const add = panelButton(sale.address, 'import', {
    arg: String(id),
    label: plain('list-add', { count: plan.rows.length }),
  });
  return {
    text: paragraphs(
      describePlan(panel, list, plan),
      describeProblems(plan.problems),
      ...remedies.map(({ text }) => text),
    ),
    buttons: [
      ...remedies.map(({ button }) => [button]),
      ...(plan.rows.length > 0 && unfunded.length === 0 ? [[add]] : []),
      [panelButton(sale.address, 'add', { label: plain('list-another') }), ...panel.back],
    ],
  };
}

async function beginImport(panel: Panel): Promise<Screen> {
  const { services, sale, now } = panel;
  const id = Number(panel.arg);
  const { plan } = await load(panel, id);
  if (await isUnderWay(services.db, sale.address, 'import')) throw new Refusal('failed', plain('import-under-way'));
  if (plan.rows.length === 0 || topUps(panel, plan).length > 0) return previewScreen(panel, id);
  await updateChore(services.db, id, {
    kind: 'import',
    list: { rows: plan.rows, problems: [], duplicates: 0 },
    dueAt: now,
  });
  return { text: t('import-begun', { count: plan.rows.length }), buttons: [panel.back] };
}

async function stopImport({ services, sale, back }: Panel): Promise<Screen> {
  return {
    text: t((await stopAdding(services, services.db, sale)) ? 'import-stopping' : 'import-none'),
    buttons: [back],
  };
}

const isLive = ({ view }: Panel): boolean => !hasEnded(view);

const add: PanelItem<{ preview: number }> = {
  id: 'add',
  menu: 'whitelist',
  when: isLive,
  open(panel, { preview }) {
    if (!isOperated(panel)) throw new Refusal('notSellerOrOperator', plain('list-not-operator'));
    return preview === undefined ? askList(panel) : previewScreen(panel, preview);
  },
};

export const listItems: PanelItem[] = [
  add,
  { id: 'preview', when: isLive, open: (panel) => previewScreen(panel, Number(panel.arg)) },
  { id: 'import', when: (panel) => isLive(panel) && isOperated(panel), open: beginImport },
  { id: 'import-stop', open: stopImport },
];
