// What the forms share that take a list, pasted or uploaded: how it is read, and what is wrong with it.
import type { Type } from '@nestjs/common';
import { type Html, html, type HtmlValue } from '../../formats/html.js';
import { groupThousands } from '../../formats/numbers.js';
import type { LeftOutReason } from '../../formats/tables/table-report.js';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { type FieldError, Problem } from '../../infrastructure/http/problem.js';
import type { TableView } from '../../infrastructure/http/table-import.dto.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { linesOf } from './fields.js';
import type { Form } from './form.js';
import { folded, notice, quiet } from './parts/blocks.js';
import { textArea } from './parts/controls.js';
import { capitalized, said } from './parts/text.js';
import { FieldRefusal } from './refusals.js';

const FAULTS_SHOWN = 10;
const TYPES: Partial<Record<string, string>> = {
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  json: 'application/json',
  jsonl: 'application/x-ndjson',
};

const LEFT_OUT: Partial<Record<LeftOutReason, string>> = {
  title: 'above the headings',
  empty: 'blank',
  heading: 'further headings',
  unknown: 'with no id',
};

export function contentTypeOf(fileName: string): string {
  return TYPES[/\.([a-z]+)$/.exec(fileName.toLowerCase())?.[1] ?? ''] ?? '';
}

/** It takes the API's options, as the readers' advice names them. */
export function readingField(typed: Form, button: HtmlValue = false): Html {
  const field = textArea(
    typed,
    {
      name: 'reading',
      label: 'Options for reading it',
      hint: 'One on each line, such as separator=tab, sheet=2 or header=false.',
    },
    2,
  );
  return folded(
    'Is it read wrongly?',
    html`<div class="fields">${field}${button && html`<div>${button}</div>`}</div>`,
    'reading' in typed.values,
  );
}

/** Each line is one option. It may be percent-encoded, as the advice is, but `&` and `+` stand for themselves. */
export function readingOf<Query extends object>({ reading }: Form['values'], dto: Type<Query>): Query {
  const given = new URLSearchParams(
    linesOf(reading)
      .map((line) => line.replace(/[&+]/g, encodeURIComponent))
      .join('&'),
  );
  const options = [...new Set(given.keys())].map((name) => [
    name,
    given.getAll(name).length > 1 ? given.getAll(name) : given.get(name),
  ]);
  try {
    const query: unknown = Object.fromEntries(options);
    checkStorable(query, '');
    return validated(dto, query, true);
  } catch (error) {
    throw error instanceof Problem ? new FieldRefusal('reading', `${error.message}.`) : error;
  }
}

/** Turns the faults of a list into one refusal, beside the field that holds it. */
export async function refusingAt<T>(field: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw error instanceof Problem && error.errors ? new FieldRefusal(field, faultsOf(error.errors)) : error;
  }
}

export function faultsOf(errors: FieldError[]): string {
  const lines = errors.slice(0, FAULTS_SHOWN).map(({ pointer, detail }) => {
    const [, unit, number, inner = ''] =
      /^\/(rows|lines)?\/?(\d+)(?:\/(?:attributes\/)?(.*))?$/.exec(pointer) ?? [];
    const place = unit
      ? `${capitalized(unit.slice(0, -1))} ${number}`
      : number
        ? `Entry ${Number(number) + 1}`
        : 'The list';
    const column = inner
      .replaceAll('~1', '/')
      .replaceAll('~0', '~')
      .replace(/^hireId$/, 'id');
    return `${place}${column && `, ${column}`}: ${detail.replace(/\.$/, '')}.`;
  });
  return [...lines, ...(errors.length > FAULTS_SHOWN ? ['There are more.'] : [])].join('\n');
}

/** A reader's warnings begin in lower case, have no full stop, and use the API's names. */
export function sentenceFrom(warning: string): string {
  const plain = warning
    .replace('as externalId', 'for ids')
    .replace(' externalId', ' id')
    .replace(/(the|another) input/, '$1 content')
    .replace(', or mend the earlier one with PATCH', '');
  return `${plain.charAt(0).toUpperCase()}${plain.slice(1).replace(/\.$/, '')}.`;
}

/** What a reader passed over, and what it warns of. */
export function readingNotes(table: TableView | undefined, warnings = table?.warnings ?? []): HtmlValue {
  const rows = (table?.rowsLeftOut ?? []).map(
    ({ reason, count, firstRows }) =>
      `${count === 1 ? 'row' : 'rows'} ${firstRows.join(', ')}${count > firstRows.length ? ` and ${groupThousands(count - firstRows.length)} more` : ''} (${LEFT_OUT[reason] ?? reason})`,
  );
  return [
    warnings.map((warning) => notice('warn', said(sentenceFrom(warning)))),
    rows.length > 0 && quiet(`Left out: ${rows.join('; ')}.`),
    !!table?.ignoredColumns.length && quiet('Columns not used: ', said(table.ignoredColumns.join(', '), 400)),
  ];
}
