import { clipped, signedMoney } from '../../formats/prose.js';
import { HIRE_RELATIONS, hireView } from '../../hires/hires.dto.js';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import type { Notice } from '../../infrastructure/database/generated/client.js';
import type { MailTopic } from '../../accounts/email.js';
import { kindOf } from './kinds.js';

const MOST_LISTED = 20;
const LONGEST_TITLE = 80;
/** What can cost a rating comes first. */
const URGENCY: string[] = ['work', 'pay', 'invitations', 'results'];

export interface Line {
  topic: string;
  headline: string;
  text: string;
  path: string;
  /** Where a message leads that begins with this line, and has others about other pages. */
  home: string;
}

export interface Digest {
  subject: string;
  paragraphs: string[];
  path: string;
  topics: string[];
}

/** One message for all of these lines, if there are any. */
export function digestOf(lines: Line[]): Digest | undefined {
  if (lines.length === 0) return undefined;
  const [first] = lines;
  const unlisted = lines.length - MOST_LISTED;
  return {
    subject: lines.length === 1 ? first.headline : `${first.headline}, and ${lines.length - 1} more`,
    paragraphs: [
      ...lines.slice(0, MOST_LISTED).map(({ text }) => text),
      ...(unlisted > 0 ? [`There is more: ${unlisted} other updates.`] : []),
    ],
    path: lines.every(({ path }) => path === first.path) ? first.path : first.home,
    topics: lines.map(({ topic }) => topic),
  };
}

const HOMES: Partial<Record<MailTopic, string>> = { pay: '/crew/pay', invitations: '/crew' };

/** It leaves out what is no longer news. */
export async function workerLinesOf(tx: Transaction, workerId: string, notices: Notice[]): Promise<Line[]> {
  const rounds = await tx.round.findMany({
    where: { id: { in: notices.map(({ roundId }) => roundId!) } },
    select: {
      id: true,
      currency: true,
      status: true,
      opensAt: true,
      closesAt: true,
      brief: { select: { title: true } },
    },
  });
  const hires = await tx.hire.findMany({
    where: { id: { in: notices.flatMap(({ hireId }) => hireId ?? []) } },
    include: HIRE_RELATIONS,
    omit: { result: true },
  });
  const offers = await tx.offer.findMany({
    where: { workerId, roundId: { in: rounds.map(({ id }) => id) } },
  });
  const now = await clock(tx);
  const lines = new Map<string, Line>();
  for (const { id, kind: name, roundId, hireId, payoutId, amount } of notices) {
    const kind = kindOf(name);
    const round = rounds.find(({ id }) => id === roundId)!;
    const hire = hires.find(({ id }) => id === hireId);
    const offer = offers.find((each) => each.roundId === roundId);
    const matter = {
      title: quoted(round.brief.title),
      amount: signedMoney(amount ?? 0, round.currency),
      round,
      hire: hire && hireView(hire),
      offer,
      now,
    };
    if (kind.isStillNews?.(matter) === false) continue;
    const headline = kind.headline(matter);
    // Five messages are told once, two payouts twice, and of one payout only the latest news.
    lines.set(kind.topic === 'pay' ? (payoutId ?? String(id)) : `${headline} ${roundId}`, {
      topic: kind.topic,
      home: HOMES[kind.topic] ?? '/crew/work',
      headline,
      text: `${headline}. ${kind.advice?.(matter) ?? ''}`.trim(),
      path:
        kind.path ??
        (hire ? `/crew/hires/${hire.id}` : offer ? `/crew/offers/${offer.id}` : `/crew/rounds/${roundId}`),
    });
  }
  return [...lines.values()].sort((a, b) => URGENCY.indexOf(a.topic) - URGENCY.indexOf(b.topic));
}

/** A requester's words stay on one line, and add no link to the message's own. */
export function quoted(title: string): string {
  const plain = title.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').replace(/:\/\/|(?<=\bwww)\./gi, ' ');
  return `“${clipped(plain.trim(), LONGEST_TITLE)}”`;
}
