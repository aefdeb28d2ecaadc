import { Injectable } from '@nestjs/common';
import { copyDraftFile, findDraftFile, keepPreview } from '../../accounts/draft-files.js';
import { DRAFT_DAYS } from '../../accounts/drafts.js';
import { html } from '../../formats/html.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { TableQuery } from '../../infrastructure/http/table-import.dto.js';
import { type Upload, withUpload } from '../../infrastructure/http/upload.js';
import { ROWS } from '../../items/item-entries.js';
import { ItemsService } from '../../items/items.service.js';
import type { ItemsPreview } from '../../items/preview-items.thread.js';
import type { ReadItems } from '../../items/read-items.thread.js';
import { contentTypeOf, faultsOf, readingOf, refusingAt } from '../kit/lists.js';
import { FieldRefusal } from '../kit/refusals.js';
import { readColumns } from './forms/columns.js';
import type { ItemFile, Values } from './forms/job-form.js';

/** In a form, it has the script show how far the import has come. */
export const SHOWS_PROGRESS = html`<span hidden data-progress="/hire/progress"></span>`;

/** The file of items that a form has been given. */
@Injectable()
export class ItemFiles {
  constructor(
    private readonly db: Database,
    private readonly items: ItemsService,
  ) {}

  /** The file is read for its preview once for each choice of options. */
  async find({ id }: Caller, path: string, values: Values): Promise<ItemFile | undefined> {
    const file = await findDraftFile(this.db, id, path);
    if (!file) return undefined;
    const { reading = '' } = values;
    const kept = JSON.parse(file.preview ?? 'null') as { reading: string; preview: ItemsPreview } | null;
    if (kept?.reading === reading) return { ...file, preview: kept.preview };
    try {
      const query = readingOf(values, TableQuery);
      const preview = await withUpload(async (upload) =>
        this.items.preview(id, await copyDraftFile(this.db, file, upload), contentTypeOf(file.name), query),
      );
      await keepPreview(this.db, file, { reading, preview });
      return { ...file, preview };
    } catch (error) {
      if (!(error instanceof FieldRefusal)) throw error;
      return {
        ...file,
        preview: {
          unit: ROWS,
          warnings: [],
          count: 0,
          columns: [],
          errors: [{ pointer: '', detail: error.message }],
        },
      };
    }
  }

  /** Reads all of it, with the columns as the form has them. The parts lie in `upload` until that is removed. */
  async read(
    file: ItemFile,
    values: Values,
    task: { labels: string[]; hiddenFields: string[] },
    upload: Upload,
  ): Promise<ReadItems> {
    if (file.preview.errors.length > 0)
      throw new FieldRefusal('', `The file cannot be read. ${faultsOf(file.preview.errors.slice(0, 1))}`);
    const { query } = readColumns(values, file.preview);
    await copyDraftFile(this.db, file, upload);
    return refusingAt(
      'items',
      this.items.readFor(file.writerId, task, upload, contentTypeOf(file.name), query),
    );
  }
}

export function requireFile(file: ItemFile | undefined): ItemFile {
  if (!file)
    throw new FieldRefusal('file', `Upload the file first. An earlier one is kept for ${DRAFT_DAYS} days.`);
  return file;
}
