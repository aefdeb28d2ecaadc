// From the columns of a task or a round to the brief that each reader may see.
import { asNumber } from '../../formats/money.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import type { Role } from '../../infrastructure/http/caller.js';
import type { Brief, Briefing } from './brief.dto.js';
import type { Requirements } from '../requirements.js';

/** The columns that a task and a round share, but for the private ones. */
export type StoredBrief = Pick<Task, Exclude<keyof Brief, 'screenOut'> | 'screenOutPayment'>;

/** The codes of a screen-out are left out, unless they are given. */
export function briefOf(row: StoredBrief, screenOutCodes?: string[]): Brief {
  const { screenOutPayment, ...stored } = storedBriefOf(row);
  return {
    ...stored,
    requirements: row.requirements as Requirements,
    minHourlyPay: asNumber(row.minHourlyPay),
    labels: row.labels.length > 0 ? row.labels : null,
    screenOut:
      screenOutPayment === null ? null : { payment: Number(screenOutPayment), codes: screenOutCodes },
  };
}

export function storedBriefOf(row: StoredBrief): StoredBrief {
  return {
    requesterId: row.requesterId,
    title: row.title,
    description: row.description,
    currency: row.currency,
    valuation: row.valuation,
    requirements: row.requirements,
    workSeconds: row.workSeconds,
    reviewSeconds: row.reviewSeconds,
    appealSeconds: row.appealSeconds,
    estimatedMinutes: row.estimatedMinutes,
    visibility: row.visibility,
    partialPay: row.partialPay,
    minHourlyPay: row.minHourlyPay,
    screenOutPayment: row.screenOutPayment,
    labels: row.labels,
    testItems: row.testItems,
    approveAtAccuracy: row.approveAtAccuracy,
  };
}

export type PrivateBrief = Pick<Task, keyof typeof PRIVATE_BRIEF>;

/** As Prisma's `omit`, for a list. */
export const PRIVATE_BRIEF = {
  instructions: true,
  workUrl: true,
  completionCodes: true,
  screenOutCodes: true,
  approveOnCode: true,
} as const;

/**
 * The brief, with as much of its private part as a reader in this role may see. The caller knows that they are
 * involved.
 */
export function briefingOf(row: StoredBrief & Partial<PrivateBrief>, role: Role): Briefing {
  const { instructions, workUrl, completionCodes, screenOutCodes, approveOnCode } = row;
  return role === 'requester'
    ? { ...briefOf(row, screenOutCodes), instructions, workUrl, completionCodes, approveOnCode }
    : { ...briefOf(row), instructions, workUrl };
}
