// How long other people wait while a seller's file is read and previewed in chat.
import { startLocalTelegram } from '../../bot/sandbox/telegram/index.ts';
import type { ChatMessage } from '../../bot/sandbox/telegram/model.ts';
import { Person } from '../../bot/sandbox/telegram/people/person.ts';
import { panelButton } from '../../bot/telegram/panel/item.ts';
import { madeUpAddresses } from '../keys.ts';
import { atMost, figure, percentile, printTable, type Row } from '../report.ts';
import type { ProberApi } from '../rig/prober.ts';
import type { Rig } from '../rig/rig.ts';

const WALLETS = 50_000;
const PATIENCE_MS = 300_000;
/** The owner that the benchmark's server gives every sale. */
const OWNER = 1;

export async function uploadPart(rig: Rig): Promise<void> {
  const [stage, local, prober] = await Promise.all([
    rig.stage(),
    startLocalTelegram(),
    rig.child<ProberApi>('rig/prober.ts'),
  ]);
  const { network, token, apiRoot } = local;
  const { user, chat } = Person.create(network, 'Seller');
  network.state.users[OWNER] = { ...user, id: OWNER };
  network.addChat({
    id: OWNER,
    type: 'private',
    title: chat.title,
    members: { ...chat.members, [OWNER]: { status: 'member' } },
  });
  const seller = new Person(network, OWNER);
  const sale = await stage.createSale(WALLETS, { saleStart: 'manual' });
  const server = await rig.wicket(stage, [sale], { telegram: { token, apiRoot } });

  async function answerTo(act: () => unknown, pattern: RegExp): Promise<ChatMessage> {
    const before = new Set(seller.chat.messages.filter(({ text }) => pattern.test(text)));
    await act();
    const isNew = (message: ChatMessage): boolean => pattern.test(message.text) && !before.has(message);
    const answer = await network.until(() => seller.chat.messages.find(isNew), PATIENCE_MS);
    if (!answer) throw new Error(`The bot never said ${pattern}.`);
    return answer;
  }

  const files = { '400 KB of bad lines': 'x\n'.repeat(200_000), '50,000 wallets': madeUpAddresses(WALLETS).join('\n') };
  const rows: Row[] = [];
  try {
    for (const [what, text] of Object.entries(files)) {
      const list = await answerTo(() => seller.send('/sales'), /Your sales/);
      const button = panelButton(sale.toBase58(), 'add');
      await answerTo(() => 'callback_data' in button && seller.callback(list, button.callback_data), /Which wallets/);
      await prober.call('start', `http://127.0.0.1:${server.port}/actions.json`);
      const sentAt = performance.now();
      await answerTo(() => seller.sendFile({ name: 'list.txt', bytes: Buffer.from(text) }), /I read \d/);
      const seconds = (performance.now() - sentAt) / 1000;
      const waits = await prober.call('stop');
      const longest = Math.max(...waits);
      const values = [figure(seconds, 1), figure(percentile(waits, 0.5)), figure(longest)];
      rows.push({ what, values, target: atMost(longest, 500) });
    }
    await server.stop();
  } finally {
    await local.close();
  }
  printTable('An upload in chat', ['Until the preview, s', "Another's median wait, ms", 'Longest wait, ms'], rows);
}
