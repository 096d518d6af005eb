import type { SaleTerms } from '../../sale/index.ts';
import type { Db } from '../../store/database.ts';
import type { Admission } from '../../store/schema/sales.ts';
import type { PlannedExtras } from '../../store/schema/sign-requests.ts';
import type { Question, Scope } from '../dialog/question.ts';

/** A term that the bot keeps and the chain does not, under the wizard's "More options". */
export interface WizardExtra<Answers extends object = object> {
  /** Its button's label is the text `option-<id>`. `keepExtras` stores its answers once the sale is signed. */
  id: keyof PlannedExtras;
  /** Answers that were given are ignored while it does not apply. */
  when(terms: { admission: Admission }): boolean;
  /** The next question, or nothing once the answers are complete. It starts from none each time it is chosen. */
  ask(scope: Scope, answers: Partial<Answers>): Question<Partial<Answers>> | undefined;
  /** A line of HTML for the summary, or nothing if the answers turn it off. */
  describe(answers: Answers, zone: string): string | undefined;
  /** Why the sale cannot be signed with these answers, in plain text. */
  objection?(answers: Answers, terms: SaleTerms, now: number): string | undefined;
  /** The answers of an earlier sale that is being run again. */
  recall?(db: Db, sale: string): Promise<Answers | undefined>;
}
