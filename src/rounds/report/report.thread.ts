import { readClearedRound } from '../clearing/stored-round.js';
import { renderReport, type ReportInput } from './report.js';

/** `withBidsOf` names the round whose bids are plotted, for a reader who may see them. */
export default async function renderStoredReport({
  withBidsOf,
  ...input
}: ReportInput & { withBidsOf?: string }): Promise<string> {
  return renderReport({ ...input, bids: withBidsOf ? (await readClearedRound(withBidsOf)).bids : undefined });
}
