import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Person } from '../../bot/sandbox/telegram/index.ts';
import { atLeast, atMost, figure, percentile, printTable, type Row } from '../report.ts';
import { type Community, CROWD, openCommunity, type Setting } from '../rig/community.ts';
import { proveAndWatch } from '../rig/member.ts';
import type { Rig } from '../rig/rig.ts';

const TAPS_WITHIN_MS = 120_000;
const GIVE_UP_MS = 120_000;
const REMINDER_SECONDS = 600;
const ASKERS = 30;
const CHATTER = ['very good project, strong team, great future, you will love this token', 'moon '.repeat(12)];

const seconds = (ms: number): string => `${figure(ms / 1000, 2)} s`;
const counted = (what: string, count: number, target?: Row['target']): Row => ({
  what,
  values: [figure(count)],
  target,
});

/** Each member taps at a moment of their own, gets a link, signs on it, and waits for the page to show a seat. */
async function joining(community: Community, linkFor: (member: Person) => Promise<string | undefined>): Promise<Row[]> {
  const visits = await Promise.all(
    community.members.map(async (member, index) => {
      await sleep(randomInt(TAPS_WITHIN_MS));
      const tappedAt = performance.now();
      const link = await linkFor(member);
      const waitedMs = performance.now() - tappedAt;
      return { link, waitedMs, isSeated: link !== undefined && (await proveAndWatch(community.local(link), index)) };
    }),
  );
  const waits = visits.map(({ waitedMs }) => waitedMs);
  const [median, lost] = [percentile(waits, 0.5), visits.filter(({ link }) => !link).length];
  const seated = visits.filter(({ isSeated }) => isSeated).length;
  const { loggedErrors } = await community.server.call('counters');
  return [
    {
      what: 'From the tap to the link, median',
      values: [seconds(median)],
      target: { text: 'under 5 s', holds: median < 5000 },
    },
    { what: 'From the tap to the link, slowest 1%', values: [seconds(percentile(waits, 0.99))] },
    counted('Members who got an error or no link', lost, atMost(lost, 0)),
    counted('Errors in the log', loggedErrors, atMost(loggedErrors, 0)),
    counted('Members whose page showed a seat', seated, atLeast(seated, CROWD)),
    counted('Private messages', community.members.flatMap(community.received).length),
    counted('429s from the local Bot API', community.throttled()),
  ];
}

async function joiningInChat(community: Community): Promise<Row[]> {
  const { url } = (await community.joinButton()) as { url: string };
  return joining(community, async (member) => {
    member.openLink(url);
    const reply = await community.telegram.network.until(() => community.received(member)[0], GIVE_UP_MS);
    const [button] = reply?.buttons.flat() ?? [];
    return button && 'url' in button ? button.url : undefined;
  });
}

async function joiningByLogin(community: Community): Promise<Row[]> {
  const button = await community.joinButton();
  if (!('login_url' in button)) throw new Error('The card has no login button.');
  return joining(community, async (member) => {
    const response = await fetch(community.local(member.logIn(button.login_url)), { redirect: 'manual' });
    await response.arrayBuffer();
    const link = response.headers.get('location');
    return link?.includes('/join/') ? link : undefined;
  });
}

async function reminding({ members, received, startMs, throttled }: Community): Promise<Row[]> {
  const reminded = (): number => members.filter((member) => received(member).length > 0).length;
  while (reminded() < CROWD && Date.now() < startMs - 1000) await sleep(500);
  return [
    counted('Reminded before the start', reminded(), atLeast(reminded(), CROWD)),
    { what: 'Time left when the last had it', values: [seconds(startMs - Date.now())] },
    counted('429s from the local Bot API', throttled()),
  ];
}

/** The reminders are still going out, and the group is chatting, when the sale opens. */
async function opening({ members, group, telegram, startMs }: Community): Promise<Row[]> {
  await sleep(startMs - 4000 - Date.now());
  for (const [index, member] of members.slice(0, ASKERS).entries()) {
    for (const text of [...CHATTER, index % 3 === 0 ? '/help@WicketSandboxBot' : '/help'])
      member.send(text, { chatId: group.id });
    await sleep(100);
  }
  const post = await telegram.network.until(
    () => group.chat.messages.find(({ text }) => text.includes('is open!')),
    GIVE_UP_MS,
  );
  const lateMs = post ? Date.now() - startMs : Infinity;
  return [
    {
      what: 'The opening post is late by',
      values: [seconds(lateMs)],
      target: { text: 'under 3 s', holds: lateMs < 3000 },
    },
  ];
}

export async function crowdPart(rig: Rig): Promise<void> {
  const cases: [string, Setting, (community: Community) => Promise<Row[]>][] = [
    [`${ASKERS} members send /help just before the start`, { opensIn: 45, reminded: true }, opening],
    [`${figure(CROWD)} members tap Join within ${TAPS_WITHIN_MS / 1000} s`, { opensIn: 86_400 }, joiningInChat],
    ['The same, where the host has linked the domain', { opensIn: 86_400, linksDomain: true }, joiningByLogin],
    [`${figure(CROWD)} have asked for the reminder`, { opensIn: REMINDER_SECONDS + 20, reminded: true }, reminding],
  ];
  for (const [title, setting, run] of cases) {
    const community = await openCommunity(rig, setting);
    try {
      printTable(title, ['Measured'], await run(community));
    } finally {
      await rig.endPart();
      await community.telegram.close();
    }
  }
}
