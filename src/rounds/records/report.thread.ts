import { readClearedRound } from '../clearing/stored-round.js';
import { renderReport, type ReportInput } from '../../records/report/report.js';

/** `withBidsOf` names the round whose bids are plotted, for a reader who may see them. */
export default async function renderStoredReport({
  withBidsOf,
  ...input
}: ReportInput & { withBidsOf?: string }): Promise<string> {
  const hired = input.outcome.hires.map(({ worker }) => worker);
  return renderReport({
    ...input,
    bids: withBidsOf ? (await readClearedRound(withBidsOf, hired)).bids : undefined,
  });
}
