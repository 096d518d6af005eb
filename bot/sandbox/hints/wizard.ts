import { GROUP_TITLE, SELLER } from '../cast.ts';
import type { Hint } from '../protocol.ts';
import type { ChatMessage } from '../telegram/index.ts';

const answer = (text: string, send: string, label = `Answer “${send}”`): Hint => ({
  step: 2,
  text,
  action: { label, as: SELLER, send },
});

const inSellersChat = (step: number, text: string): Hint => ({ step, text, action: { label: 'Show me', as: SELLER } });

export const FIRST_HINT: Hint = {
  step: 1,
  text: 'You are the seller, with a million DEMO to sell. Ask the bot for a new sale.',
  action: { label: 'Send /newsale', as: SELLER, send: '/newsale' },
};

/** What to do about the bot's latest message to the seller, if it is a question of `/newsale`. */
export function wizardHint(
  message: ChatMessage,
  addresses: { wallet: string; token: string; dollar: string },
): Hint | undefined {
  const hints: [question: RegExp, hint: Hint][] = [
    [
      /to create the sale/,
      inSellersChat(3, 'Tap Sign. On the page that opens, pick the seller’s wallet, sign and approve.'),
    ],
    [/What kind of sale/, answer('Tap the bot’s buttons, or take the answer offered here. Start simple.', 'Simple')],
    [
      /Which wallet holds/,
      answer('The seller’s practice wallet holds the tokens.', addresses.wallet, 'Send its address'),
    ],
    [/Which token are you selling/, answer('Sell the practice token.', addresses.token, 'Choose DEMO')],
    [/What do buyers pay with/, answer('Tap SOL, or use the practice stablecoin.', addresses.dollar, 'Choose PUSD')],
    [/What does one .+ cost/, answer('Any price will do. Each buyer has 100 SOL.', '0.001')],
    [/How many seats/, answer('There are three buyers to play, so a few seats are enough.', '10')],
    [/may one wallet buy/, answer('Set the most that one buyer can take.', '1000')],
    [/Who may join\?/, answer('Let any wallet in for now. Members only is one for your next sale.', 'Anyone')],
    [/When does the sale open/, answer('Leave time for registration. You can skip the wait.', 'In 1 hour')],
    [/When does the sale end/, answer('You can skip to the end too.', 'After 24 hours')],
    [
      /Where should I announce|Whose members may join/,
      inSellersChat(2, `Tap “Choose a group” under the message box, and pick ${GROUP_TITLE}.`),
    ],
  ];
  const isQuestion = message.buttons.flat().some(({ text }) => text === 'Cancel');
  const otherwise = isQuestion ? inSellersChat(2, 'Answer the bot in the seller’s chat.') : undefined;
  return hints.find(([question]) => question.test(message.text))?.[1] ?? otherwise;
}
