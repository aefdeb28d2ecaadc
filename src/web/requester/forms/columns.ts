// A file of items as it was read, and the fields that say what its columns mean.
import { html, type HtmlValue } from '../../../formats/html.js';
import { NO_ID_COLUMN } from '../../../formats/lists/item-doubts.js';
import { counted } from '../../../formats/prose.js';
import { isColumnNumber } from '../../../formats/tables/csv-columns.js';
import { TableQuery } from '../../../infrastructure/http/table-import.dto.js';
import type { ItemsPreview, PreviewColumn } from '../../../items/preview-items.thread.js';
import { digestOf, fieldNamed } from '../../kit/fields.js';
import { type Form, isRefused, typedOver } from '../../kit/form.js';
import { faultsOf, readingField, readingNotes, readingOf } from '../../kit/lists.js';
import { notice, quiet } from '../../kit/parts/blocks.js';
import { cause, checkbox, fileForm, hidden, leaveButton, selectField } from '../../kit/parts/controls.js';
import { table } from '../../kit/parts/table.js';
import { said } from '../../kit/parts/text.js';
import type { Values } from './job-form.js';

export const COLUMN_FIELDS = ['headings', 'idColumn', 'knownColumn', 'hide-*', 'reading'];
const COLUMNS_SHOWN = 12;
const NONE = 'none';

const valueOf = ({ name }: PreviewColumn): string => fieldNamed('column', name);
const headingsOf = ({ columns }: ItemsPreview): string => digestOf(columns.map(({ name }) => name));
const hideOf = (name: string): string => fieldNamed('hide', name);
/** A heading such as `2` would be taken for a column's number. */
const nameable = ({ columns }: ItemsPreview): PreviewColumn[] =>
  columns.filter(({ name }) => name.trim() !== '' && !isColumnNumber(name.trim()));

export function itemsUploadForm(path: string, typed: Form): HtmlValue {
  const hint = 'A spreadsheet (CSV or Excel) with one item in each row, or JSON Lines. Up to 100 MB.';
  return [
    fileForm(`${path}/file`, typed, { label: 'Your file of items', hint }, 'Upload the file'),
    quiet('Pictures, sounds and videos must be hosted somewhere: put their web addresses in a column.'),
    quiet(
      'If you know the right label of some items, put it in a column too. Twenty or more let the job test people and check their work.',
    ),
  ];
}

/** The columns that were picked hold only for a file with the same headings. For any other, they are guessed. */
export function withColumnsGuessed(typed: Form, preview: ItemsPreview, hiddenFields: string[] = []): Form {
  const { headings, idColumn, knownColumn, ...values } = typed.values;
  if (isRefused(typed) || headings === headingsOf(preview)) return typed;
  return typedOver({ ...typed, values }, guessColumns(preview, hiddenFields));
}

/** A column of known labels is empty for the items that are work. */
function guessColumns(preview: ItemsPreview, hiddenFields: string[]): Values {
  const id = nameable(preview).find(
    ({ name, filledCount }) => /^((item|image|row)[ _]?)?id$/i.test(name) && filledCount === preview.count,
  );
  const known = nameable(preview).find(
    ({ name, filledCount }) =>
      /^(known|gold|label|answer|(ground[ _]?)?truth)([ _]?label)?$/i.test(name) &&
      filledCount > 0 &&
      filledCount < preview.count,
  );
  return {
    idColumn: id ? valueOf(id) : NONE,
    knownColumn: known ? valueOf(known) : NONE,
    labels: (preview.known ?? known)?.values?.join('\n'),
    ...Object.fromEntries(hiddenFields.map((name) => [hideOf(name), 'on'])),
  };
}

export function columnFields(
  typed: Form,
  path: string,
  { name, preview }: { name: string; preview: ItemsPreview },
  hasLabels = true,
): HtmlValue {
  const { ids, known, count, errors } = preview;
  const all = [ids ?? [], preview.columns, known ?? []].flat();
  const choices: [string, string][] = [
    [NONE, 'None'],
    ...nameable(preview).map((column): [string, string] => [valueOf(column), column.name]),
  ];
  const rows = Array.from(
    { length: Math.min(count, Math.max(0, ...all.map(({ cells }) => cells.length))) },
    (_, row) => row,
  );
  const firstRows = table(
    rows,
    all
      .slice(0, COLUMNS_SHOWN)
      .map((column) => [column.name || 'item', (row) => column.cells[row] && cellOf(column.cells[row])]),
    'The file has no items.',
  );
  const pickers = [
    !ids &&
      selectField(
        typed,
        { name: 'idColumn', label: 'The column of ids', hint: 'They name the items in your results.' },
        choices,
      ),
    !known &&
      hasLabels &&
      selectField(
        typed,
        {
          name: 'knownColumn',
          label: 'The column of known labels',
          hint: 'Rows that have one become tests and checks.',
        },
        choices,
      ),
  ];
  const hiding = nameable(preview).map((column) =>
    checkbox(typed, { name: hideOf(column.name), label: column.name }),
  );
  return [
    html`<div class="row spread">
      <p>${said(name)}${errors.length === 0 && `: ${counted(count, 'item')}`}</p>
      ${leaveButton(`${path}?file=another`, 'Use another file')}
    </div>`,
    hidden({ headings: headingsOf(preview) }),
    errors.length > 0
      ? [
          notice('bad', said(faultsOf(errors), 4000)),
          quiet('Mend the file and upload it again, or give an option under “Is it read wrongly?”.'),
        ]
      : [
          html`<div class="wide" tabindex="0" role="region" aria-label="The first items">${firstRows}</div>`,
          all.length > COLUMNS_SHOWN &&
            quiet(`These are the first ${COLUMNS_SHOWN} of ${all.length} columns.`),
          cause(typed, 'items'),
          preview.table && readingNotes(preview.table, withoutIdWarning(preview.table.warnings)),
          hiding.length > 1 && [
            html`<div class="pair">${pickers}</div>`,
            html`<fieldset class="inline">
              <legend>Columns to hide from workers</legend>
              ${hiding}${cause(typed, 'hide')}
            </fieldset>`,
            quiet(
              'Workers never see ids or known labels. Pictures must be hosted somewhere, with their addresses in a column.',
            ),
          ],
        ],
    readingField(typed, leaveButton(path, 'Read it again')),
  ];
}

/** Returns the options with which to read the file, and the columns that no worker is to see. */
export function readColumns(
  values: Values,
  preview: ItemsPreview,
): { query: TableQuery; hiddenFields: string[] } {
  const reading = readingOf(values, TableQuery);
  const [id, known] = [values.idColumn, values.knownColumn].map((value) =>
    nameable(preview).find((column) => valueOf(column) === value),
  );
  const column = [
    reading.column ?? [],
    id && !preview.ids ? `externalId=${id.name}` : [],
    known && !preview.known ? `known=${known.name}` : [],
  ].flat();
  const unseen = nameable(preview).filter(
    (each) => each !== id && each !== known && values[hideOf(each.name)],
  );
  return { query: { ...reading, column }, hiddenFields: unseen.map(({ name }) => name) };
}

/** It matters only when items are added to a job that has some. */
export function withoutIdWarning(warnings: string[] = []): string[] {
  return warnings.filter((warning) => warning !== NO_ID_COLUMN);
}

/** A preview holds only the start of a long cell, which is no use for a picture that is written out in it. */
function cellOf(text: string): HtmlValue {
  return text.startsWith('data:image/') ? 'A picture' : said(text);
}
