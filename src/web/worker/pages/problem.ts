import { type Problem, PROBLEM_STATUS, type ProblemCode } from '../../../infrastructure/http/problem.js';
import { linkButton } from '../../parts/parts.js';
import { sentenceOf } from '../../parts/refusals.js';
import type { View } from '../view/layout.js';
import { excerpt } from '../view/long-text.js';
import { panel, paragraph } from '../view/parts.js';

const TRY_AGAIN = 'Go back, and try again in a moment.';

const WORDINGS: Partial<Record<ProblemCode, [title: string, text: string]>> = {
  not_found: [
    'Not found',
    'There is nothing for you at this address. If you have two accounts, it may be the other one’s.',
  ],
  account_suspended: ['Nothing was changed', 'Ask the people who run this site to lift the suspension.'],
  rate_limited: ['Too many requests', TRY_AGAIN],
  unavailable: ['The site is busy', TRY_AGAIN],
  internal_error: ['Something went wrong', `The fault is ours. ${TRY_AGAIN}`],
};

export function problemView(problem: Problem): View {
  const { code } = problem;
  const [title, text] = WORDINGS[code] ?? ['That did not work', sentenceOf(problem)];
  return {
    title,
    status: PROBLEM_STATUS[code],
    content: panel(paragraph(excerpt(text, 2000)), paragraph(linkButton('/crew', 'Find work', 'primary'))),
  };
}
