// From the columns of a task or a brief to what each reader may see of it.
import { asNumber } from '../../formats/money.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import type { Role } from '../../infrastructure/http/caller.js';
import { viewOf } from '../../infrastructure/http/view.js';
import type { Requirements } from '../requirements.js';
import { Brief, type Briefing } from './brief.dto.js';

/** A task's row, or a brief's with its task's labels and requester. */
type StoredBrief = Pick<Task, Exclude<keyof Brief, 'screenOut'> | 'screenOutPayment'>;

/** The codes of a screen-out are left out, unless they are given. */
export function briefOf(row: StoredBrief, codes?: string[]): Brief {
  return viewOf(Brief, {
    ...row,
    requirements: row.requirements as Requirements,
    minHourlyPay: asNumber(row.minHourlyPay),
    labels: row.labels.length > 0 ? row.labels : null,
    screenOut: row.screenOutPayment === null ? null : { payment: Number(row.screenOutPayment), codes },
  });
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
