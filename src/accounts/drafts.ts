// What people have typed into forms and not sent. No route of the API reads it.
import type { Transaction } from '../infrastructure/database/database.js';

export const DRAFT_DAYS = 30;
/** For each writer. Beyond either bound, their oldest drafts go. */
const [MOST_DRAFTS, MOST_BYTES] = [100, 4 * 1024 * 1024];
const FORGET_AT_ONCE = 500;

export type Fields = Partial<Record<string, string>>;

/** Replaces the writer's draft of this form. With no fields, it removes the draft. */
export async function keepDraft(
  tx: Transaction,
  writerId: string,
  form: string,
  fields: Fields,
): Promise<void> {
  if (Object.keys(fields).length === 0) return dropDraft(tx, writerId, form);
  // The lock waits for an erasure that is under way, so that no draft outlives it.
  await tx.$executeRaw`
    INSERT INTO drafts (writer_id, form, fields, saved_at)
    SELECT ${writerId}::uuid, ${form}, ${JSON.stringify(fields)}, clock_timestamp()
    WHERE (SELECT erased_at FROM accounts WHERE id = ${writerId}::uuid FOR KEY SHARE) IS NULL
    ON CONFLICT (writer_id, form) DO UPDATE SET fields = excluded.fields, saved_at = excluded.saved_at`;
  await tx.$executeRaw`
    WITH ranked AS (
      SELECT form, count(*) OVER newest AS place, sum(octet_length(fields)) OVER newest AS bytes
      FROM drafts WHERE writer_id = ${writerId}::uuid WINDOW newest AS (ORDER BY saved_at DESC, form))
    DELETE FROM drafts WHERE writer_id = ${writerId}::uuid AND form IN (
      SELECT form FROM drafts JOIN ranked USING (form)
      WHERE writer_id = ${writerId}::uuid AND (place > ${MOST_DRAFTS} OR bytes > ${MOST_BYTES})
      FOR UPDATE OF drafts SKIP LOCKED)`;
}

async function dropDraft(tx: Transaction, writerId: string, form: string): Promise<void> {
  await tx.draft.deleteMany({ where: { writerId, form } });
}

/** Returns the writer's drafts of these forms, oldest first. A form that ends in a slash stands for all under it. */
export async function readDrafts(
  tx: Transaction,
  writerId: string,
  forms: string[],
): Promise<{ form: string; fields: Fields }[]> {
  const OR = forms.map((form) => ({ form: form.endsWith('/') ? { startsWith: form } : form }));
  const drafts = await tx.draft.findMany({ where: { writerId, OR }, orderBy: { savedAt: 'asc' } });
  return drafts.map(({ form, fields }) => ({ form, fields: JSON.parse(fields) as Fields }));
}

/** Gives an account what was kept under the id of the link by which it has signed in, unless it has a later draft. */
export async function takeOverDrafts(tx: Transaction, linkId: string, accountId: string): Promise<void> {
  for (const { form, fields, savedAt } of await tx.draft.findMany({ where: { writerId: linkId } })) {
    await dropDraft(tx, linkId, form);
    if ((await tx.draft.count({ where: { writerId: accountId, form, savedAt: { gt: savedAt } } })) === 0)
      await keepDraft(tx, accountId, form, JSON.parse(fields) as Fields);
  }
}

export function forgetOldDrafts(tx: Transaction): Promise<number> {
  return tx.$executeRaw`
    DELETE FROM drafts WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM drafts WHERE saved_at < now() - make_interval(days => ${DRAFT_DAYS}) LIMIT ${FORGET_AT_ONCE}))`;
}
