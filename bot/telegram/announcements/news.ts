import {
  formatAmount,
  formatDuration,
  hasEnded,
  hasStarted,
  isFinished,
  isFull,
  isRegistrationTime,
  type Tier,
  whitelistSize,
} from '../../sale/index.ts';
import type { AnnouncementKind } from '../../store/schema/announcements.ts';
import type { Media } from '../../store/schema/outbox.ts';
import { t } from '../../texts/index.ts';
import { type Facts, openTiers, takesMembers, takesRegistrations } from '../../workflows/sales/facts.ts';
import { figuresOf, percentTaken, progressLines, seatsLine } from '../card/progress.ts';
import { endLines, startLine, tierLines } from '../card/terms.ts';
import { sections } from '../sections.ts';
import { timeTag } from '../time.ts';

/** Something to say about a sale. It is listed only while it is true, or will be by the clock alone. */
export interface News {
  /** The seller cannot switch off their `own` posts, nor word that they `changed` the terms. */
  kind: AnnouncementKind | 'own' | 'changed';
  /** News of one name goes out once. A name that holds a time is new again when that time is amended. */
  name: string;
  text: string;
  media?: Media;
  /** When it is due, if not at once, and the last second at which it may be sent. */
  from?: number;
  until?: number;
}

const MILESTONES = [100, 75, 50, 25];
const HOUR = 3600;

const lastSecond = (...ends: (number | null)[]): number | undefined =>
  ends.some((end) => end !== null) ? Math.min(...ends.map((end) => end ?? Infinity)) - 1 : undefined;

/** "In an hour" is near enough for a tenth of that time, within one and fifteen minutes. */
function ahead(time: number, lead: number): Pick<News, 'from' | 'until'> {
  const grace = Math.min(Math.max(60, Math.floor(lead / 10)), 900);
  return { from: time - lead, until: Math.min(time - lead + grace, time - 1) };
}

function registration(facts: Facts): News[] {
  const { sale, view } = facts;
  const isOpen = takesRegistrations(facts) || (takesMembers(facts) && isRegistrationTime(view));
  if (!isOpen || hasStarted(view)) return [];
  const { registrationEnd, saleStart } = view.sale.schedule;
  const heading = t('news-registration', { title: sale.title, admission: sale.admission });
  const text = sections([heading], [seatsLine(facts), startLine(view)]);
  return [{ kind: 'registration', name: 'registration', text, until: lastSecond(registrationEnd, saleStart) }];
}

function full({ sale, view, totals }: Facts): News[] {
  const startsNow = view.sale.schedule.startsWhenFull && !hasStarted(view);
  if (!isFull(view) || totals.soldOut) return [];
  const seats = whitelistSize(view.sale);
  const text = sections(
    [t('news-full', { title: sale.title, seats })],
    hasStarted(view) || startsNow ? [] : [startLine(view)],
  );
  return [{ kind: 'full', name: `full:${seats}`, text, until: lastSecond(view.sale.schedule.saleEnd) }];
}

/** `leads` are seconds before the start. One that falls as the sale is created would only repeat its card. */
function countdowns({ sale, view }: Facts, leads: number[]): News[] {
  const { saleStart } = view.sale.schedule;
  if (saleStart === null || hasStarted(view) || hasEnded(view)) return [];
  return leads
    .filter((lead) => saleStart - lead > sale.createdAt + 60)
    .map((lead) => ({
      kind: 'countdown',
      name: `countdown:${saleStart}:${lead}`,
      text: t('news-countdown', { title: sale.title, lead: formatDuration(lead), time: timeTag(saleStart) }),
      ...ahead(saleStart, lead),
    }));
}

/** That the sale is open, and each tier that opened after it. */
export function openings(facts: Facts): News[] {
  const { sale, view } = facts;
  const { saleStart, saleEnd } = view.sale.schedule;
  const isLater = ({ opensAt }: Tier): boolean => (opensAt ?? 0) > (saleStart ?? 0);
  const opening = (kind: 'open' | 'tier', name: string, tiers: Tier[]): News => ({
    kind,
    name,
    text: sections(
      [t(`news-${kind}`, { title: sale.title, tier: tiers[0]!.name })],
      [...tierLines(view, tiers), ...endLines(view)],
    ),
    until: lastSecond(saleEnd, ...tiers.map(({ closesAt }) => closesAt)),
  });
  const first = openTiers(facts).filter((tier) => !isLater(tier));
  const later = openTiers(facts).filter(isLater);
  return [
    ...(first.length > 0 ? [opening('open', 'open', first)] : []),
    ...later.map((tier) => opening('tier', `tier:${view.sale.tiers.indexOf(tier)}`, [tier])),
  ];
}

/** Only the highest that is reached, so a rush does not announce three in a row. */
function milestones(facts: Facts): News[] {
  const { sale, view, totals } = facts;
  if (!hasStarted(view) || totals.soldOut) return [];
  const { escrowed, softCap, schedule } = view.sale;
  const milestone = (name: string, heading: string): News => ({
    kind: 'milestone',
    name: `milestone:${name}`,
    text: sections([heading], [t(escrowed ? 'card-requested' : 'card-sold', figuresOf(facts))]),
    until: lastSecond(schedule.saleEnd),
  });
  const percent = MILESTONES.find((mark) => percentTaken(facts) >= mark);
  const key = !escrowed ? 'news-sold' : percent === 100 ? 'news-subscribed' : 'news-requested';
  const cap = formatAmount(softCap, view.currency);
  return [
    ...(softCap > 0n && totals.raised >= softCap
      ? [milestone('cap', t('news-soft-cap', { title: sale.title, cap }))]
      : []),
    ...(percent ? [milestone(String(percent), t(key, { title: sale.title, percent }))] : []),
  ];
}

/** An hour before the end, or five minutes before the end of a short sale. */
function ending(facts: Facts): News[] {
  const { saleStart, saleEnd } = facts.view.sale.schedule;
  if (saleStart === null || saleEnd === null || openTiers(facts).length === 0) return [];
  const lead = [HOUR, 300].find((seconds) => saleEnd - saleStart >= 2 * seconds);
  if (!lead) return [];
  const heading = t('news-ending', { title: facts.sale.title, lead: formatDuration(lead), time: timeTag(saleEnd) });
  const text = sections([heading], progressLines(facts));
  return [{ kind: 'ending', name: `ending:${saleEnd}`, text, ...ahead(saleEnd, lead) }];
}

function soldOut(facts: Facts): News[] {
  if (!facts.totals.soldOut) return [];
  const text = sections([t('news-sold-out', { title: facts.sale.title })], progressLines(facts));
  return [{ kind: 'sold-out', name: 'sold-out', text }];
}

function result(facts: Facts): News[] {
  const { sale, view, totals } = facts;
  if (sale.closedAt === null && !(isFinished(view) && totals.final)) return [];
  const next = view.ledger.outcome === 'success' ? [t(view.sale.vesting ? 'news-vesting' : 'news-delivery')] : [];
  const heading = t(totals.soldOut ? 'news-result-sold-out' : 'news-result', { title: sale.title });
  return [{ kind: 'result', name: 'result', text: sections([heading], progressLines(facts), next) }];
}

/** Everything that the bot itself has to say about a sale, in the order in which it should be said. */
export function newsOf(facts: Facts, leads: number[]): News[] {
  if (hasEnded(facts.view)) return result(facts);
  return [
    ...registration(facts),
    ...full(facts),
    ...countdowns(facts, leads),
    ...openings(facts),
    ...milestones(facts),
    ...ending(facts),
    ...soldOut(facts),
  ];
}
