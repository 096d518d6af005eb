import { formatAmount, SOL } from '../../sale/index.ts';
import { waitingPreviewId } from '../../store/chores.ts';
import type { Db } from '../../store/database.ts';
import { managersOf } from '../../store/notices.ts';
import { enqueue } from '../../store/outbox.ts';
import type { SignRequest } from '../../store/sign-requests.ts';
import { html, plain, t } from '../../texts/index.ts';
import type { SellerNotices } from '../../workflows/ports.ts';
import { chatNames, MOST_CHATS_NAMED } from '../chats/names.ts';
import { paragraphs } from '../lines.ts';
import { noticeButton } from '../panel/item.ts';
import { renewButton, signButton } from '../sign-links.ts';
import { finishForm } from '../wizard/flow.ts';
import type { Wording } from './wording.ts';

/** Says what came of a request, with the way back to a list that was waiting for it. */
async function tellResult(tx: Db, { token, userId }: SignRequest, sale: string, text: string): Promise<void> {
  const waiting = await waitingPreviewId(tx, { sale, userId });
  const toList = waiting === undefined ? [] : [[noticeButton(sale, 'preview', { arg: String(waiting) })]];
  const buttons = [...toList, [noticeButton(sale, 'main', { label: plain('open-panel') })]];
  await enqueue(tx, { key: `signed:${token}`, chatId: userId, text, buttons });
}

async function toManagers(tx: Db, sale: string, key: string, text: string): Promise<void> {
  for (const chatId of await managersOf(tx, sale)) await enqueue(tx, { key: `${key}@${chatId}`, chatId, text });
}

export const sellerNotices: Wording<SellerNotices> = {
  async created({ links, api }, tx, { userId, view: { sale }, plan, objections }) {
    const address = sale.address.toBase58();
    const usable = plan.chats.filter((chat) => !objections.has(chat));
    const problems = [...objections].map(([{ title }, problem]) =>
      t('created-chat-problem', { title, problem: html(problem) }),
    );
    const takesList = plan.admission === 'list' || (plan.admission === 'open' && sale.tiers.length > 1);
    await enqueue(tx, {
      key: `created:${address}`,
      chatId: userId,
      text: paragraphs(
        t('created', { title: plan.title, address }),
        usable.length > 0
          ? t('created-card', { title: chatNames(usable) })
          : t('created-share', { url: links.sale(address) }),
        ...problems.slice(0, MOST_CHATS_NAMED),
        problems.length > MOST_CHATS_NAMED && t('created-chat-problems', { more: problems.length - MOST_CHATS_NAMED }),
        t(takesList ? 'created-next-list' : 'created-next'),
      ),
      buttons: [
        ...(takesList ? [[noticeButton(address, 'add')]] : []),
        [
          noticeButton(address, 'main', { label: plain('open-panel') }),
          { text: plain('open-sale-page'), url: links.sale(address) },
        ],
      ],
    });
    const summary = await finishForm(tx, userId, sale.id);
    // Taking the summary's buttons away is a courtesy, and the transaction must not wait for Telegram.
    if (summary) void api.editMessageReplyMarkup(userId, summary).catch(() => undefined);
  },

  signed: (_, tx, { request, sale }) =>
    tellResult(tx, request, sale.address, t('signed', { title: sale.title, statement: request.statement })),

  toppedUp: (_, tx, { request, sale, purse, lamports }) =>
    tellResult(
      tx,
      request,
      sale.address,
      t('topped-up', { title: sale.title, purse, amount: formatAmount(lamports, SOL) }),
    ),

  proposalRefused: (_, tx, { request: { token, userId, title }, reason }) =>
    enqueue(tx, { key: `signed:${token}`, chatId: userId, text: t('proposal-refused', { title, reason }) }),

  // Nobody is on the page when a multisig executes one of several transactions.
  proposalPartDone: (services, tx, { request, done }) =>
    enqueue(tx, {
      key: `signed-part:${request.token}:${done}`,
      chatId: request.userId,
      text: t('proposal-next', { title: request.title, done }),
      buttons: [[signButton(services, request)]],
    }),

  proposalGivenUp(_, tx, { request }) {
    const { token, userId, title, statement, task } = request;
    return enqueue(tx, {
      key: `unsigned:${token}`,
      chatId: userId,
      text: t('proposal-given-up', { title, statement, kind: task.kind }),
      buttons: task.kind === 'action' || task.kind === 'topUp' ? [[renewButton(request)]] : undefined,
    });
  },

  stuck({ clock }, tx, { sale: { address, title }, since, reason }) {
    const minutes = Math.floor((clock.now() - since) / 60);
    return toManagers(tx, address, `stuck:${address}:${since}`, t('stuck', { title, minutes, reason, address }));
  },

  unstuck: (_, tx, { sale: { address, title }, since }) =>
    toManagers(tx, address, `unstuck:${address}:${since}`, t('stuck-over', { title })),
};
