import type { Database } from '../../infrastructure/database/database.js';
import { Prisma, type Task } from '../../infrastructure/database/generated/client.js';
import { type JsonColumns, writeJsonTable } from '../../infrastructure/http/json-table.js';
import { readJsonInChunks } from '../../infrastructure/http/table-file.js';
import type { LabelTableQuery } from './labels.dto.js';
import { placeOf, type Verdicts } from './verdicts.js';

export interface LabelRow {
  externalId: string | null;
  /** JSON text, as it was stored. */
  input: string;
  label: string;
  confidence: number;
  answerCount: number;
}

const COLUMNS: JsonColumns<LabelRow> = {
  externalId: (row) => row.externalId ?? '',
  input: { json: (row) => row.input },
  label: (row) => row.label,
  confidence: (row) => row.confidence.toFixed(4),
  answerCount: (row) => String(row.answerCount),
};

export async function* writeLabelLines(db: Database, task: Task, verdicts: Verdicts): AsyncIterable<string> {
  const line = ({ externalId, input, ...verdict }: LabelRow): string =>
    `{"externalId":${JSON.stringify(externalId)},"input":${input},${JSON.stringify(verdict).slice(1)}\n`;
  for await (const rows of readLabels(db, task, verdicts)) if (rows.length > 0) yield rows.map(line).join('');
}

export function writeLabelsTable(
  db: Database,
  task: Task,
  verdicts: Verdicts,
  query: LabelTableQuery,
): AsyncIterable<string> {
  return writeJsonTable(COLUMNS, () => readLabels(db, task, verdicts), query);
}

async function* readLabels(db: Database, task: Task, verdicts: Verdicts): AsyncIterable<LabelRow[]> {
  const { numbers, labels, confidences, answerCounts } = verdicts;
  if (numbers.length === 0) return;
  const from = Prisma.sql`
    items WHERE task_id = ${task.id}::uuid AND number >= ${numbers[0]} AND number <= ${numbers.at(-1)}`;
  const chunks = readJsonInChunks<[number, string | null, string]>(
    db,
    { from, key: Prisma.sql`number`, bytes: Prisma.sql`octet_length(input)` },
    (chunk) =>
      Prisma.sql`SELECT json_build_array(number, external_id, input) FROM ${from} AND ${chunk} ORDER BY number`,
  );
  for await (const items of chunks) {
    yield items.flatMap(([number, externalId, input]) => {
      const place = placeOf(verdicts, number);
      if (place < 0) return [];
      const label = task.labels[labels[place]];
      return { externalId, input, label, confidence: confidences[place], answerCount: answerCounts[place] };
    });
  }
}
