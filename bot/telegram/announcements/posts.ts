import { hasEnded } from '../../sale/index.ts';
import type { Post } from '../../store/announcements.ts';
import { escapeHtml } from '../../texts/index.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import type { News } from './news.ts';

/** How late a seller's post may still go. It is less than the shortest time between repeats. */
const GRACE_SECONDS = 900;

/** The post's first time after `time`, if it has one. */
export function nextPosting({ firstAt, every }: Post, time: number): number | undefined {
  if (firstAt > time) return firstAt;
  return every === null ? undefined : firstAt + (Math.floor((time - firstAt) / every) + 1) * every;
}

/** Each post's turn that is due now, and the one after. Repeats stop when the sale ends. */
export function postNews({ view, now }: Facts, posts: Post[]): News[] {
  return posts
    .filter(({ every }) => every === null || !hasEnded(view))
    .flatMap((post) =>
      [...new Set([nextPosting(post, now - GRACE_SECONDS - 1), nextPosting(post, now)])]
        .filter((from) => from !== undefined)
        .map((from) => ({
          kind: 'own',
          name: `own:${post.id}:${from}`,
          text: post.html ?? escapeHtml(post.text),
          media: post.media ?? undefined,
          from,
          until: from + GRACE_SECONDS,
        })),
    );
}
