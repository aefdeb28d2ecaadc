import type { Terms } from '../auction/index.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { invalidField } from '../infrastructure/http/problem.js';
import type { Settings } from '../infrastructure/settings.js';
import { countKnownItems, refuseTooFewForTest } from '../items/known/known-items.js';
import { refuseArchived, refuseShortPeriods } from '../tasks/tasks.service.js';
import { wayOf, type WayOfRound } from '../tasks/ways.js';
import { labelWarnings, settleItemTerms } from './item-terms.js';
import { withOverlap, withReserve } from './overlap-terms.js';
import { previewRound } from './preview.js';
import type { ItemTerms } from './round-view.js';
import type { RoundDraft } from './rounds.dto.js';
import { partsOf, settleTerms } from './terms.js';
import type { RefillView, RoundPreview } from './views.dto.js';
import { settleWay } from './way-terms.js';

export interface Settled {
  terms: Terms;
  itemTerms: ItemTerms;
  way: WayOfRound;
  refill?: RefillView;
  preview: Omit<RoundPreview, 'matchingWorkers'>;
  /** The preview's warnings, as a page words them. */
  plainWarnings: string[];
}

/** All that a requester's draft of a round comes to, or its refusal. It stores nothing. */
export async function settleRound(
  tx: Transaction,
  task: Task,
  draft: RoundDraft,
  settings: Settings,
): Promise<Settled> {
  const { refill, ...way } = settleWay(draft, task);
  const {
    opensAt,
    closesAt,
    publicAudit,
    refill: askedRefill,
    metadata,
    firstCome,
    offers,
    ...others
  } = draft;
  const { itemsPerLot, checksPerLot, overlap, maxOverlap, confidence, ...asked } = others;
  const known = task.labels.length > 0 ? await countKnownItems(tx, task.id) : new Map<string, number>();
  const knownCount = [...known.values()].reduce((sum, count) => sum + count, 0);
  const itemTerms = settleItemTerms(draft, task, knownCount);
  const settled = settleTerms(await withOverlap(tx, task.id, asked, itemTerms), wayOf(way), task, settings);
  const terms = withReserve(settled, itemTerms, task.currency);
  if ((itemsPerLot || refill) && !partsOf(terms))
    throw invalidField(
      itemsPerLot ? '/itemsPerLot' : '/refill',
      'needs a known number of places: give lots, a hiringCap or skillSlots',
    );
  refuseArchived(task);
  refuseShortPeriods(task, settings);
  refuseTooFewForTest(task, knownCount);
  const { warnings, ...figures } = await previewRound(tx, task, terms, asked.price, wayOf(way), settings);
  warnings.push(...labelWarnings(task, terms, itemTerms, refill?.rounds ?? 0, known));
  const preview = { ...figures, warnings: warnings.map(({ detail }) => detail) };
  return { terms, itemTerms, way, refill, preview, plainWarnings: warnings.map(({ plain }) => plain) };
}
