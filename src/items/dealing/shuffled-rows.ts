// Writes hires' items as rows of `answers`, each hire's in an order of its own.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { secretRandom, shuffle } from '../random.js';
import { asIntegers, AT_ONCE } from '../runs.js';

interface DealtHire {
  id: string;
  work: Int32Array;
  checks: number[];
}

/** One statement's rows, by column. `hires` counts `ids` from 1, and a check's number is negative. */
type Rows = Record<'hires' | 'positions' | 'numbers', number[]> & { ids: string[] };

export async function insertShuffled(tx: Transaction, taskId: string, hires: DealtHire[]): Promise<void> {
  const statements = statementsFor(taskId, hires);
  // The next statement is made while the database works on this one.
  for (let next = statements.next(); !next.done;)
    [, next] = await Promise.all([tx.$executeRaw(next.value), nextTurn().then(() => statements.next())]);
}

function* statementsFor(taskId: string, hires: DealtHire[]): Generator<Prisma.Sql> {
  for (const rows of rowsOf(hires)) {
    yield Prisma.sql`
      INSERT INTO answers (hire_id, position, task_id, item_number, is_check, is_held)
      SELECT (${rows.ids}::uuid[])[hire], position, ${taskId}::uuid, abs(number), number < 0, number > 0
      FROM (SELECT unnest(${asIntegers(rows.hires)}), unnest(${asIntegers(rows.positions)}),
                   unnest(${asIntegers(rows.numbers)}))
        AS dealt (hire, position, number)`;
  }
}

/** A hire's rows come in the order of its items, which the larger of the two indexes takes faster. */
function* rowsOf(hires: DealtHire[]): Generator<Rows> {
  const noRows = (): Rows => ({ ids: [], hires: [], positions: [], numbers: [] });
  let rows = noRows();
  for (const { id, work, checks } of hires) {
    const numbers = new Int32Array(work.length + checks.length);
    numbers.set(work);
    numbers.set(
      checks.map((number) => -number),
      work.length,
    );
    numbers.sort();
    const positions = shuffle(
      numbers.map((_, place) => place + 1),
      secretRandom,
    );
    for (let place = 0; place < numbers.length; place++) {
      if (rows.ids.at(-1) !== id) rows.ids.push(id);
      rows.hires.push(rows.ids.length);
      rows.positions.push(positions[place]);
      if (rows.numbers.push(numbers[place]) < AT_ONCE) continue;
      yield rows;
      rows = noRows();
    }
  }
  if (rows.numbers.length > 0) yield rows;
}
