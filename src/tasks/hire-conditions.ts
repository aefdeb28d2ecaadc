// What counts as what, as conditions on `hires h`.
import { Prisma } from '../infrastructure/database/generated/client.js';
import { HAS_FALLEN } from '../infrastructure/database/hire-phases.js';

const FALLEN = Prisma.raw(HAS_FALLEN);

/**
 * It has its place. A hire with items that was approved late gets back only those that nobody else has, and so no
 * place.
 */
export const IS_LIVE = Prisma.sql`
  (NOT ${FALLEN} AND NOT h.screened_out AND NOT (h.approved_late AND h.item_count IS NOT NULL))`;

/** The whole job was done and approved. */
export const IS_APPROVED_IN_FULL = Prisma.sql`
  (h.status = 'approved' AND NOT h.screened_out AND h.cut_short_by IS NULL)`;

/** Its last submission counts in the consensus: it is submitted, being revised or approved. */
export const COUNTS_FOR_LABELS = Prisma.sql`(
  NOT h.screened_out AND (h.status IN ('submitted', 'approved') OR (h.status = 'hired' AND h.revision_count > 0)))`;

/** The requester may read its answers and files: it is under way, or was paid something. */
export const IS_OPEN_TO_REQUESTER = Prisma.sql`(h.earned > 0 OR NOT (${FALLEN} OR h.screened_out))`;
