import type { Transaction } from '../infrastructure/database/database.js';
import type { RequesterRecord } from '../infrastructure/database/generated/client.js';

export async function addToRequesterRecords(tx: Transaction, changes: RequesterRecord[]): Promise<void> {
  if (changes.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO requester_records AS record (requester_id, approved, rejected, screened_out, released)
    SELECT "requesterId", sum(approved), sum(rejected), sum("screenedOut"), sum(released)
    FROM json_to_recordset(${JSON.stringify(changes)}::json)
      AS change ("requesterId" uuid, approved int, rejected int, "screenedOut" int, released int)
    GROUP BY 1 ORDER BY 1
    ON CONFLICT (requester_id) DO UPDATE SET
      approved = record.approved + excluded.approved,
      rejected = record.rejected + excluded.rejected,
      screened_out = record.screened_out + excluded.screened_out,
      released = record.released + excluded.released`;
}
