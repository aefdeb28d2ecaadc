import { explainBid, type Explanation } from '../../auction/index.js';
import { readClearedRound } from '../clearing/stored-round.js';

export default async function explainStoredBid(bid: {
  roundId: string;
  workerId: string;
}): Promise<Explanation> {
  return explainBid(await readClearedRound(bid.roundId, [bid.workerId]), bid.workerId);
}
