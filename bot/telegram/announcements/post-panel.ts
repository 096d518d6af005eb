import { readDuration, type Reading, readTime } from '../../input/index.ts';
import { formatDuration, hasEnded } from '../../sale/index.ts';
import { addPost, deletePost, type Post, postsOf } from '../../store/announcements.ts';
import { wakeSale } from '../../store/sales.ts';
import { escapeHtml, html, plain, t } from '../../texts/index.ts';
import { workingChats } from '../chats/broadcast.ts';
import { accepted, ask, checked, choose, preset, type Question, refused, type Screen } from '../dialog/question.ts';
import { type Panel, panelButton, type PanelItem } from '../panel/item.ts';
import { sections } from '../sections.ts';
import { timeTag } from '../time.ts';
import { nextPosting } from './posts.ts';
import { readWritten } from './writing.ts';

const MOST_POSTS = 20;
const MOST_CHARACTERS = { text: 3000, caption: 1024 };
const REPEATS = { shortest: 3600, longest: 365 * 86_400 };
const EXCERPT_CHARACTERS = 40;

type PostForm = Partial<Pick<Post, 'text' | 'html' | 'media' | 'firstAt' | 'every'> & { confirmed: boolean }>;

const whenText = (time: number, every: number | null): string =>
  t(every === null ? 'post-once' : 'post-repeating', {
    time: timeTag(time),
    every: formatDuration(every ?? 0).replace(/^1 (?=\w+$)/, ''),
  });

function excerptOf(text: string): string {
  const characters = [...text.replace(/\s+/g, ' ')];
  return characters.slice(0, EXCERPT_CHARACTERS).join('') + (characters.length > EXCERPT_CHARACTERS ? '…' : '');
}

async function comingPosts({ services, sale, view, now }: Panel): Promise<(Post & { at: number })[]> {
  return (await postsOf(services.db, sale.address)).flatMap((post) => {
    const at = post.every !== null && hasEnded(view) ? undefined : nextPosting(post, now);
    return at === undefined ? [] : [{ ...post, at }];
  });
}

async function postList(panel: Panel, notice: string[] = []): Promise<Screen> {
  const { address, title } = panel.sale;
  const posts = await comingPosts(panel);
  const lines = posts.map(({ text, media, at, every }, index) =>
    t('posts-line', {
      number: index + 1,
      excerpt: excerptOf(text || plain('post-media', { kind: media?.kind ?? '' })),
      when: html(whenText(at, every)),
    }),
  );
  const deletions = posts.map(({ id }, index) => [
    panelButton(address, 'post-delete', { arg: String(id), label: plain('posts-delete', { number: index + 1 }) }),
  ]);
  return {
    text: sections(notice, [t(posts.length > 0 ? 'posts-heading' : 'posts-none', { title }), ...lines]),
    buttons: [
      [panelButton(address, 'post-add')],
      ...deletions,
      [panelButton(address, 'community', { label: plain('chats-back') })],
    ],
  };
}

const askText = (form: PostForm): Question<PostForm> =>
  ask({
    id: 'text',
    prompt: { text: t('post-ask-text') },
    attachments: true,
    read: (_, answer) => readWritten(answer, MOST_CHARACTERS),
    keep: (written) => ({ ...form, ...written }),
  });

const askTime = (panel: Panel, form: PostForm): Question<PostForm> =>
  ask({
    id: 'time',
    zoned: true,
    prompt: { text: t('post-ask-time'), presets: [preset('post-now', 'now'), preset('post-in-an-hour', 'in 1 hour')] },
    read: (text) => readTime(text, panel),
    keep: (firstAt) => ({ ...form, firstAt }),
  });

function readRepeat(text: string): Reading<number | null> {
  if (/^(once|no|never)$/i.test(text.trim())) return accepted(null);
  return checked(readDuration(text.replace(/^\s*every\s+/i, '')), (seconds) =>
    seconds >= REPEATS.shortest && seconds <= REPEATS.longest ? accepted(seconds) : refused('post-repeat-range'),
  );
}

const askRepeat = (form: PostForm): Question<PostForm> =>
  ask({
    id: 'repeat',
    prompt: {
      text: t('post-ask-repeat'),
      presets: [preset('post-just-once', 'once'), preset('post-six-hourly', '6 hours'), preset('post-daily', '1 day')],
    },
    read: readRepeat,
    keep: (every) => ({ ...form, every }),
  });

const add: PanelItem<Required<PostForm>> = {
  id: 'post-add',
  async open(panel, form) {
    const { services, sale, view, now } = panel;
    const { text, html: formatted, media, firstAt, every = hasEnded(view) ? null : undefined } = form;
    if ((await comingPosts(panel)).length >= MOST_POSTS)
      return postList(panel, [t('posts-full', { most: MOST_POSTS })]);
    if (text === undefined) return askText(form);
    if (firstAt === undefined) return askTime(panel, form);
    if (every === undefined) return askRepeat(form);
    if (!form.confirmed) {
      const chats = (await workingChats(services.db, sale.address)).length;
      const preview = t('post-preview', {
        text: html(formatted ?? escapeHtml(text)),
        media: media?.kind ?? 'none',
        chats,
        when: html(whenText(firstAt, every)),
      });
      return choose('confirm', preview, [{ label: plain('post-confirm'), data: { ...form, confirmed: true } }]);
    }
    // A time that passed while the seller was reading the preview means at once.
    const post = { sale: sale.address, text, html: formatted, media, firstAt: Math.max(firstAt, now), every };
    const isRepeatedPress = (other: Post): boolean =>
      other.text === text &&
      other.media?.fileId === media?.fileId &&
      other.every === every &&
      other.firstAt >= firstAt &&
      other.firstAt <= post.firstAt;
    if (!(await postsOf(services.db, sale.address)).some(isRepeatedPress)) await addPost(services.db, post);
    await wakeSale(services.db, sale.address);
    return postList(panel, [t(firstAt > now ? 'post-scheduled' : 'post-going')]);
  },
};

const remove: PanelItem = {
  id: 'post-delete',
  async open(panel) {
    const { db } = panel.services;
    const post = (await postsOf(db, panel.sale.address)).find(({ id }) => String(id) === panel.arg);
    if (post) await deletePost(db, post.id);
    await wakeSale(db, panel.sale.address);
    return postList(panel, post ? [t('post-deleted')] : []);
  },
};

const list: PanelItem = { id: 'posts', menu: 'community', open: (panel) => postList(panel) };

export const postItems = [list, add, remove];
