import type { FastifyRequest } from 'fastify';
import { type Problem, PROBLEM_STATUS, type ProblemCode } from '../../infrastructure/http/problem.js';
import type { PageView } from './answer.js';
import { panel, paragraph } from './parts/blocks.js';
import { linkButton } from './parts/links.js';
import { excerpt } from './parts/long-text.js';
import { sentenceOf } from './refusals.js';
import { pageBefore } from './sessions.js';
import type { SiteSpec } from './site-spec.js';

const TRY_AGAIN = 'Reload this page in a moment, to try the same again.';

/** For those who sign in. The operator reads the problem's own sentence. */
const WORDINGS: Partial<Record<ProblemCode, [title: string, text: string]>> = {
  not_found: [
    'Not found',
    'There is nothing for you at this address. If you have two accounts, it may be the other one’s.',
  ],
  account_suspended: ['Nothing was changed', 'Ask the people who run this site to lift the suspension.'],
  too_large: ['That is too long to send', 'Nothing was sent. Shorten it, or send it as a file.'],
  rate_limited: ['Too many requests', TRY_AGAIN],
  unavailable: ['The site is busy', TRY_AGAIN],
  internal_error: ['Something went wrong', `The fault is ours. ${TRY_AGAIN}`],
};

export function problemView(site: SiteSpec, problem: Problem, request: FastifyRequest): PageView {
  const { home, homeButton, sessions } = site;
  const back = request.method === 'POST' && pageBefore(site, request);
  const { code } = problem;
  const [title, text] = (sessions && WORDINGS[code]) ?? [
    code === 'not_found' ? 'Not found' : 'That did not work',
    sentenceOf(problem),
  ];
  return {
    title,
    status: PROBLEM_STATUS[code],
    isNarrow: true,
    content: panel(
      paragraph(excerpt(text, 2000)),
      paragraph(linkButton(back || home, back ? 'Back to the form' : homeButton, 'primary')),
    ),
  };
}
