import { Injectable } from '@nestjs/common';
import { MAX_ANSWERS_TIMES_LABELS } from '../../consensus/index.js';
import { groupThousands } from '../../formats/numbers.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import { Threads } from '../../infrastructure/threads/threads.js';
import { COUNTS_FOR_LABELS } from '../../tasks/hire-conditions.js';
import type findVerdicts from './consensus.thread.js';
import type { Verdicts } from './verdicts.js';

const CONSENSUS = new URL('consensus.thread.js', import.meta.url);
/** What a process remembers: about 40 MB at most. */
const KEPT = { tasks: 100, answers: 2_000_000 };

interface Known {
  version: string;
  /** The last that a caller gave. */
  stamp?: string;
  answerCount: number;
  verdicts: Promise<Verdicts>;
}

export type LabelledTask = Pick<Task, 'id' | 'requesterId' | 'labels' | 'itemChanges'>;

export const TOO_MANY_ANSWERS = `The task has more answers × labels than the ${groupThousands(MAX_ANSWERS_TIMES_LABELS)} that a consensus takes. Its /results has every answer.`;

/** Works a task's consensus out in a thread, and again only once the answers that count have changed. */
@Injectable()
export class ConsensusService {
  /** The results by task id, with the most recently used last. */
  private readonly known = new Map<string, Known>();

  constructor(private readonly threads: Threads) {}

  /**
   * Returns undefined if the task has no labels, or too many answers. A page gives a `stamp` that changes with the task's
   * hires and items, which spares reading all the hires while it stays the same.
   */
  async verdictsOf(tx: Transaction, task: LabelledTask, stamp?: string): Promise<Verdicts | undefined> {
    const { id: taskId, requesterId, labels } = task;
    if (labels.length === 0) return undefined;
    const earlier = this.known.get(taskId);
    if (stamp !== undefined && earlier?.stamp === stamp) return earlier.verdicts;
    const { version, answerCount, hires } = await readCounted(tx, task, earlier?.version);
    if (answerCount * labels.length > MAX_ANSWERS_TIMES_LABELS) return undefined;

    // Another request may have begun this very version meanwhile.
    const entry: Known = [this.known.get(taskId), earlier].find((known) => known?.version === version) ?? {
      version,
      answerCount,
      verdicts: this.threads.run<typeof findVerdicts>('consensus', requesterId, CONSENSUS, {
        taskId,
        labels,
        hires: hires!,
      }),
    };
    entry.stamp = stamp ?? entry.stamp;
    this.remember(taskId, entry);
    return entry.verdicts.catch((error: unknown) => {
      if (this.known.get(taskId) === entry) this.known.delete(taskId);
      throw error;
    });
  }

  private remember(taskId: string, entry: Known): void {
    this.known.delete(taskId);
    let total = [...this.known.values()].reduce(
      (sum, { answerCount }) => sum + answerCount,
      entry.answerCount,
    );
    for (const [oldest, { answerCount }] of this.known) {
      if (total <= KEPT.answers && this.known.size < KEPT.tasks) break;
      this.known.delete(oldest);
      total -= answerCount;
    }
    this.known.set(taskId, entry);
  }
}

/** `version` is a hash of all that the consensus reads. `hires` is null if that equals `knownVersion`. */
async function readCounted(
  tx: Transaction,
  { id, labels, itemChanges }: LabelledTask,
  knownVersion = '',
): Promise<{ version: string; answerCount: number; hires: string | null }> {
  const [counted] = await tx.$queryRaw<[{ version: string; answerCount: number; hires: string | null }]>`
    WITH counted AS (
      SELECT coalesce(sum(h.answered_count), 0) AS answers,
             coalesce(json_agg(json_build_array(
               h.id, h.worker_id, CASE WHEN h.status = 'hired' THEN h.revision_count ELSE 0 END,
               h.answered_count, h.revision_count) ORDER BY h.id), '[]')::text AS hires
      FROM rounds r JOIN hires h ON h.round_id = r.id
      WHERE r.task_id = ${id}::uuid AND h.answered_count > 0 AND ${COUNTS_FOR_LABELS}
    ), tested AS (
      SELECT coalesce(sum(cardinality(results)), 0) AS answers FROM worker_tests WHERE task_id = ${id}::uuid
    )
    SELECT version, (counted.answers + tested.answers)::float8 AS "answerCount",
           CASE WHEN version <> ${knownVersion} THEN hires END AS hires
    FROM counted, tested,
      encode(sha256(convert_to(hires || tested.answers || ${JSON.stringify([labels, itemChanges])}, 'UTF8')), 'hex')
        AS version`;
  return counted;
}
