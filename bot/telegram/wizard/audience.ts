// The wizard's questions about who may join, and where they hear of the sale.
import type { Admission } from '../../store/schema/sales.ts';
import type { PlannedChat } from '../../store/schema/sign-requests.ts';
import { chatsUsedBy } from '../../store/sellers.ts';
import { plain, t } from '../../texts/index.ts';
import { chatPicker, checkChat } from '../chats/attach.ts';
import { accepted, ask, choose, preset, type Question, refused, type Scope } from '../dialog/question.ts';
import type { SaleForm } from './form.ts';

const MOST_KNOWN_CHATS = 4;
const NO_CHAT = 'none';
const KNOWN_CHAT = /^chat (-\d{1,15})$/;

export function askAdmission(form: SaleForm): Question<SaleForm> {
  const hasPublicRound = form.shape === 'rounds';
  const kinds: Admission[] = hasPublicRound ? ['members', 'list'] : ['members', 'list', 'open'];
  const choices = kinds.map((admission) => ({
    label: plain(`admit-${admission}`),
    data: { ...form, admission },
    understood: t(`admits-${admission}`),
  }));
  return choose('admission', t(hasPublicRound ? 'ask-admission-rounds' : 'ask-admission'), choices);
}

/** A reply key sends only its label, so it cannot tell a group from its channel of the same name. */
const withoutNamesakes = (chats: PlannedChat[]): PlannedChat[] =>
  chats.filter((chat) =>
    chats.every((other) => other === chat || other.title.toLowerCase() !== chat.title.toLowerCase()),
  );

export function askChat({ services, userId }: Scope, form: SaleForm): Question<SaleForm> {
  const isNeeded = form.admission === 'members';
  return ask<PlannedChat | null, SaleForm>({
    id: 'chat',
    attachments: true,
    async prompt() {
      const known = withoutNamesakes(await chatsUsedBy(services.db, userId)).slice(0, MOST_KNOWN_CHATS);
      const presets = known.map(({ chatId, title }) => ({
        label: plain('use-chat', { title }),
        text: `chat ${chatId}`,
      }));
      if (!isNeeded) presets.push(preset('no-chat', NO_CHAT));
      return { text: t(isNeeded ? 'ask-chat-members' : 'ask-chat'), keys: chatPicker(), presets };
    },
    async read(text, { sharedChat }) {
      if (text === NO_CHAT && !isNeeded) return accepted(null);
      const chatId = sharedChat ?? Number(KNOWN_CHAT.exec(text)?.[1]);
      if (!chatId) return refused('chat-use-keys');
      const result = await checkChat(services, { chatId, userId });
      return result.ok
        ? accepted({ chatId: result.chatId, title: result.title })
        : { kind: 'declined', html: result.problem };
    },
    keep: (chat) => ({ ...form, chats: chat ? [chat] : [] }),
    echo: (chat) => (chat ? t('got-chat', { title: chat.title }) : t('got-no-chat')),
  });
}
