import { accepted, type Question, refused } from '../dialog/question.ts';
import { askTerm } from '../dialog/terms.ts';
import { oneLine } from '../lines.ts';

const LONGEST_TITLE = 60;

export const askTitle = <Data>(keep: (title: string) => Data): Question<Data> =>
  askTerm(
    {
      id: 'title',
      check: (title: string) =>
        title && [...title].length <= LONGEST_TITLE ? undefined : refused('title-length', { most: LONGEST_TITLE }),
      keep,
    },
    { read: (text) => accepted(oneLine(text)), format: String },
  );
