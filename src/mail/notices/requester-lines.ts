// What a requester's mail says.
import type { RequesterTopic } from '../../accounts/email.js';
import type { EventType } from '../../events/outbox.js';
import { counted, signedMoney, whenOf } from '../../formats/prose.js';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import type { Notice } from '../../infrastructure/database/generated/client.js';
import type { Job } from '../../rounds/jobs/job.js';
import { readJobs } from '../../rounds/jobs/reading.js';
import { describeNeed, progressOf, whyEmpty } from '../../wording/job.js';
import { type Line, quoted } from './digest.js';
import { type JobState, statesOf } from './watches.js';

/** The job is as it stands when the message is written. A deposit has none. */
interface Matter {
  job: Job;
  /** In quotes. */
  title: string;
  notice: Notice;
  now: Date;
}

interface Kind {
  topic: RequesterTopic;
  write: (matter: Matter) => [headline: string, advice: string, path: string];
}

const waiting = ({ job, now }: Matter): string =>
  `You have ${describeNeed(job, 'review')}. Unless you do, the first is approved by itself ${whenOf(job.reviewEndsAt!, now)}.`;

const EMPTY: Kind = {
  topic: 'jobs',
  write: ({
    title,
    job: {
      id,
      hirings: [latest],
    },
  }) => [
    `${title} has ${counted(latest.vacant, `empty ${latest.unit}`)}`,
    whyEmpty(latest, latest.empty[0]),
    `/jobs/${id}`,
  ],
};

const OF_STATES: Record<JobState, Kind> = {
  reviewEnds: {
    topic: 'review',
    write: (matter) => [
      `Work on ${matter.title} will soon be approved by itself`,
      waiting(matter),
      `/jobs/${matter.job.id}/submissions`,
    ],
  },
  review: {
    topic: 'review',
    write: (matter) => [
      `Work on ${matter.title} waits for your review`,
      waiting(matter),
      `/jobs/${matter.job.id}/submissions`,
    ],
  },
  short: EMPTY,
  empty: EMPTY,
  done: {
    topic: 'jobs',
    write: ({ title, job }) => [
      `${title} is done`,
      `It has ${progressOf(job).text}, and cost ${job.money.map(({ spent, currency }) => signedMoney(spent, currency)).join(' and ')}.`,
      `/jobs/${job.id}/results`,
    ],
  },
};

const OF_EVENTS = {
  'hire.appealed': {
    topic: 'messages',
    write: ({ title, notice }) => [
      `A rejection in ${title} was appealed`,
      'The people who run the site will rule on it, unless you approve the work first.',
      `/submissions/${notice.hireId}`,
    ],
  },
  'message.created': {
    topic: 'messages',
    write: ({ title, notice }) => [`You have a message about ${title}`, '', `/submissions/${notice.hireId}`],
  },
  'deposit.recorded': {
    topic: 'deposits',
    write: ({ notice }) => [
      `Your deposit of ${signedMoney(notice.amount!, notice.currency!)} has arrived`,
      '',
      '/money',
    ],
  },
} satisfies Partial<Record<EventType, Kind>>;

export const REQUESTER_EVENTS = Object.keys(OF_EVENTS);

/** The most urgent first. */
export const REQUESTER_KINDS: Record<string, Kind> = { ...OF_STATES, ...OF_EVENTS };

/** It leaves out the states that have ended meanwhile. */
export async function requesterLinesOf(
  tx: Transaction,
  requesterId: string,
  notices: Notice[],
): Promise<Line[]> {
  const rounds = await tx.round.findMany({
    where: { requesterId, id: { in: notices.flatMap(({ roundId }) => roundId ?? []) } },
    select: { id: true, taskId: true },
  });
  const jobs = await readJobs(tx, [...new Set(rounds.map(({ taskId }) => taskId))]);
  const now = await clock(tx);
  const order = Object.keys(REQUESTER_KINDS);
  const lines = new Map<string, Line>();
  for (const notice of notices.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))) {
    const taskId = rounds.find(({ id }) => id === notice.roundId)?.taskId;
    const job = jobs.find(({ id }) => id === taskId)!;
    if (notice.kind in OF_STATES && !statesOf(job, now).includes(notice.kind as JobState)) continue;
    const { topic, write } = REQUESTER_KINDS[notice.kind];
    const [headline, advice, path] = write({ job, title: job && quoted(job.title), notice, now });
    // Each job's topic is told once, and so is each hire's kind of news. Each deposit is told.
    const key =
      notice.kind in OF_STATES ? `${topic} ${taskId}` : `${notice.kind} ${notice.hireId ?? notice.id}`;
    if (!lines.has(key))
      lines.set(key, {
        topic,
        headline,
        text: `${headline}. ${advice}`.trim(),
        path: `/hire${path}`,
        home: '/hire',
      });
  }
  return [...lines.values()];
}
