import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PART_ROWS = 5000;
const PART_LENGTH = 1_000_000;

/** `place` is the item's row, line or entry in the imported file. */
type PartRow = [externalId: string | null, inputJson: string, place: number, known?: string];

/** Writes the items of an import to files that one statement each can store: JSON lists of `PartRow`. */
export class ImportParts {
  readonly paths: string[] = [];
  /** The places of the items that were skipped for an earlier one with their externalId and another content. */
  readonly conflicts: number[] = [];
  private rows: PartRow[] = [];
  private length = 0;
  private readonly rowsByExternalId = new Map<string, PartRow>();

  constructor(private readonly folder: string) {}

  /** No part gets an externalId twice. The database finds those that repeat one of an earlier part. */
  add(externalId: string | undefined, inputJson: string, known: string | undefined, place: number): void {
    const row: PartRow = [externalId ?? null, inputJson, place];
    if (known !== undefined) row.push(known);

    if (externalId !== undefined) {
      const earlier = this.rowsByExternalId.get(externalId);
      if (earlier) {
        const [, earlierInput, , earlierKnown] = earlier;
        if (earlierInput !== inputJson || earlierKnown !== known) this.conflicts.push(place);
        return;
      }
      this.rowsByExternalId.set(externalId, row);
    }

    this.rows.push(row);
    this.length += inputJson.length;
    if (this.rows.length >= PART_ROWS || this.length >= PART_LENGTH) this.endPart();
  }

  endPart(): void {
    if (this.rows.length === 0) return;
    const path = join(this.folder, `part-${this.paths.length}`);
    writeFileSync(path, JSON.stringify(this.rows));
    this.paths.push(path);
    this.rows = [];
    this.length = 0;
    this.rowsByExternalId.clear();
  }
}
