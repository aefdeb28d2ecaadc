import type { Transaction } from '../infrastructure/database/database.js';
import { EXTERNAL } from '../infrastructure/http/fields.js';
import { notFound } from '../infrastructure/http/problem.js';

/** For each id or `ext:VALUE`, the id of the worker whom it names, if there is one. */
export async function findWorkers(tx: Transaction, references: string[]): Promise<(string | undefined)[]> {
  const isExternal = (reference: string): boolean => reference.startsWith(EXTERNAL);
  const externalIds = references.filter(isExternal).map((reference) => reference.slice(EXTERNAL.length));
  const rows = await tx.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, id::text AS name
    FROM workers
    WHERE id = ANY (${references.filter((reference) => !isExternal(reference))}::uuid[])
    UNION ALL
    SELECT id, ${EXTERNAL} || external_id
    FROM accounts
    WHERE role = 'worker' AND external_id = ANY (${externalIds}::text[])`;
  const ids = new Map(rows.map(({ id, name }) => [name, id]));
  return references.map((reference) => ids.get(isExternal(reference) ? reference : reference.toLowerCase()));
}

export async function findWorker(tx: Transaction, reference: string): Promise<string> {
  const [id] = await findWorkers(tx, [reference]);
  if (!id) throw notFound('worker');
  return id;
}
