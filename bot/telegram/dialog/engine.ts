import { needsZone, readZone } from '../../input/index.ts';
import { Refusal } from '../../sale/index.ts';
import { findUser, setZone } from '../../store/users.ts';
import { html, plain, t } from '../../texts/index.ts';
import type { Dialog, Flow, Opening } from './flow.ts';
import { type Answer, isQuestion, type Prompt, type Question, type Scope, type Screen } from './question.ts';

export type Move = { kind: 'back' } | { kind: 'cancel' } | { kind: 'answer'; answer: Answer };

/** What to show, and the person's place afterwards. There is none once the flow is over. */
export interface Reply {
  /** What was understood or what is wrong, to stand above the prompt. */
  note?: string;
  prompt: Prompt;
  place?: Place;
}

type Place = Pick<Dialog, 'flow' | 'data' | 'trail' | 'question' | 'pendingTime'>;

const LONGEST_TRAIL = 40;
const ZONES = ['UTC', 'London', 'Berlin', 'Dubai', 'Singapore', 'New York'];

const warning = (message: string): string => t('dialog-warning', { message });

const zonePrompt = (): Prompt => ({
  text: t('dialog-zone'),
  presets: ZONES.map((zone) => ({ label: zone, text: zone })),
});

/** Gives a `Refusal` instead of throwing it. */
async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Moves one person through one flow. It stores nothing, so a reply that cannot be sent leaves them where they were. */
export class Walk {
  constructor(
    private readonly scope: Scope,
    private readonly flow: Flow,
  ) {}

  async begin({ data, trail = [] }: Omit<Opening, 'flow'>): Promise<Reply> {
    const reply = await orRefusal(() => this.arrive(data, trail));
    if (!(reply instanceof Refusal)) return reply;
    return { note: warning(reply.message), prompt: await this.flow.leave(this.scope, data) };
  }

  async move(place: Place, move: Move): Promise<Reply> {
    const { data, trail, pendingTime } = place;
    if (move.kind === 'cancel') return { prompt: await this.flow.leave(this.scope, data) };
    if (move.kind === 'back') {
      const stays = pendingTime !== undefined || trail.length === 0;
      return this.begin(stays ? place : { data: trail.at(-1), trail: trail.slice(0, -1) });
    }
    if (pendingTime !== undefined) return this.takeZone(place, pendingTime, move.answer);

    const step = await orRefusal(() => this.flow.next(this.scope, data));
    if (step instanceof Refusal) return this.begin(place);
    if (!isQuestion(step)) return { prompt: step };
    if (step.id !== place.question) return this.show(step, place, t('dialog-question-changed'));
    return this.take(step, place, move.answer);
  }

  private async arrive(data: unknown, trail: unknown[], note?: string): Promise<Reply> {
    const step: Question<unknown> | Screen = await this.flow.next(this.scope, data);
    return isQuestion(step) ? this.show(step, { data, trail }, note) : { note, prompt: step };
  }

  private async show(question: Question<unknown>, at: Pick<Place, 'data' | 'trail'>, note?: string): Promise<Reply> {
    const place = { flow: this.flow.name, data: at.data, trail: at.trail, question: question.id };
    return { note, prompt: await question.prompt(), place };
  }

  private async take(question: Question<unknown>, place: Place, answer: Answer): Promise<Reply> {
    const { services, userId } = this.scope;
    if (!answer.text && !question.attachments) return this.show(question, place, warning(plain('dialog-text-only')));
    if (question.zoned && needsZone(answer.text) && !(await findUser(services.db, userId))?.zone) {
      return { prompt: zonePrompt(), place: { ...place, pendingTime: answer.text } };
    }
    const reply = await orRefusal(() => this.judge(question, place, answer));
    return reply instanceof Refusal ? this.show(question, place, warning(reply.message)) : reply;
  }

  private async judge(question: Question<unknown>, place: Place, answer: Answer): Promise<Reply> {
    const verdict = await question.take(answer);
    switch (verdict.kind) {
      case 'refused':
        return this.show(question, place, warning(verdict.message));
      case 'declined':
        return this.show(question, place, t('dialog-warning', { message: html(verdict.html) }));
      case 'ambiguous':
        return { prompt: { text: t('dialog-which', { doubt: verdict.message }), presets: verdict.candidates }, place };
      case 'value': {
        const { data, understood } = verdict.value;
        const note = understood && t('dialog-understood', { what: html(understood) });
        const trail = data === place.data ? place.trail : [...place.trail, place.data].slice(-LONGEST_TRAIL);
        return this.arrive(data, trail, note);
      }
    }
  }

  private async takeZone(place: Place, time: string, { text }: Answer): Promise<Reply> {
    const zone = readZone(text);
    if (zone.kind === 'refused') return { note: warning(zone.message), prompt: zonePrompt(), place };
    if (zone.kind === 'ambiguous') {
      return { prompt: { text: t('dialog-which', { doubt: zone.message }), presets: zone.candidates }, place };
    }
    await setZone(this.scope.services.db, this.scope.userId, zone.value);
    const inZone = new Walk({ ...this.scope, zone: zone.value }, this.flow);
    return inZone.move({ ...place, pendingTime: undefined }, { kind: 'answer', answer: { text: time } });
  }
}
