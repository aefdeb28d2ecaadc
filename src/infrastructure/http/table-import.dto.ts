import type { DecimalMark } from '../../formats/numbers.js';
import { separatorNamed, SEPARATORS, type TableOptions } from '../../formats/tables/table-options.js';
import { LEFT_OUT_REASONS, type LeftOutReason } from '../../formats/tables/table-report.js';
import { COUNT, Field, FLAG, listOf, Nested, oneOf, OPTIONAL, type Rule, text, whole } from './fields.js';

/** A query parameter that is given once is text, and a list if it is repeated. */
function repeatable(item: Rule, maxItems: number): Rule {
  const list = listOf(item, maxItems);
  return { ...list, accepts: (value) => list.accepts([value].flat()) };
}

const SEPARATOR: Rule = {
  ...oneOf(Object.keys(SEPARATORS)),
  accepts: (value) => typeof value === 'string' && separatorNamed(value) !== undefined,
};

/** How to read a table. Of these, only items in JSON take any: the two that name columns. */
export class TableQuery {
  @Field(
    'Reads a field from a column, as `FIELD=HEADING` or `FIELD=NUMBER`. Repeatable.',
    repeatable(text(250, 'externalId=1'), 10),
    OPTIONAL,
  )
  column?: string | string[];

  @Field(
    'A column to pass over, by heading or by number. Repeatable.',
    repeatable(text(200, 'Notes'), 256),
    OPTIONAL,
  )
  ignoreColumn?: string | string[];

  @Field('Whether the table has a header, where its first row leaves that in doubt.', FLAG, OPTIONAL)
  header?: boolean;

  @Field('A workbook’s sheet, by name or by number.', text(100, 'Sheet1'), OPTIONAL)
  sheet?: string;

  @Field(
    'The file’s code page. It overrules the `charset` of the Content-Type.',
    text(40, 'windows-1251'),
    OPTIONAL,
  )
  encoding?: string;

  @Field(
    'What separates the cells. With `none`, each row is one cell. Worked out if left out.',
    SEPARATOR,
    OPTIONAL,
  )
  separator?: string;

  @Field('False if a quotation mark is text like any other, and never wraps a cell.', FLAG, OPTIONAL)
  quotes?: boolean;
}

export class WorkerListQuery extends TableQuery {
  @Field(
    '`skip` leaves out the rows of people who have no account, and counts them.',
    oneOf(['refuse', 'skip']),
    OPTIONAL,
  )
  unknown?: 'refuse' | 'skip';
}

export class RosterQuery extends WorkerListQuery {
  @Field('The mark before decimals, which settles `1.500`.', oneOf(['point', 'comma']), OPTIONAL)
  decimal?: DecimalMark;

  @Field('The value of a row that has none.', text(20, '50'), OPTIONAL)
  defaultValue?: string;
}

class UsedColumn {
  @Field('Its heading, or `column N` if it has none.', text(60, 'Score'))
  heading!: string;

  @Field('The field that was read from it.', text(40, 'value'))
  usedAs!: string;
}

class RowsLeftOut {
  @Field(
    'Why: they stand above the table, are empty, neither block nor unblock, are further headings, name no account, repeat an earlier row, or hold rejected work.',
    oneOf(LEFT_OUT_REASONS),
  )
  reason!: LeftOutReason;

  @Field('How many.', COUNT)
  count!: number;

  @Field('The numbers of the first ten, as a spreadsheet counts.', listOf(whole(1), 10))
  firstRows!: number[];
}

export class TableView {
  @Field('The sheet that was read, if the file is a workbook.', text(100, 'Sheet1', 0), OPTIONAL)
  sheet?: string;

  @Nested('The columns that were read.', [UsedColumn])
  usedColumns!: UsedColumn[];

  @Field('The headings of those that were not.', listOf(text(60, 'Notes'), 256))
  ignoredColumns!: string[];

  @Nested('The rows that were not, by reason.', [RowsLeftOut])
  rowsLeftOut!: RowsLeftOut[];

  @Field(
    'What to check, such as a factor by which the values were multiplied.',
    listOf(text(1000, 'these sheets were not read: "Old"'), 21),
  )
  warnings!: string[];
}

export class TableImportView {
  @Nested('What was made of the file, if it is a table.', TableView, OPTIONAL)
  table?: TableView;
}

export class WorkerListImportView extends TableImportView {
  @Field('With `unknown=skip`: how many rows were left out, as they name no account.', whole(0), OPTIONAL)
  unknownCount?: number;
}

export function tableOptions(
  { column = [], ignoreColumn = [], separator, unknown, ...others }: RosterQuery,
  contentType: string,
): TableOptions {
  const charset = /;\s*charset="?([\w.:-]+)/i.exec(contentType)?.[1];
  return {
    ...others,
    column: [column].flat(),
    ignoreColumn: [ignoreColumn].flat(),
    charset,
    separator: separator === undefined ? undefined : separatorNamed(separator),
    isDeclaredTsv: /tab-separated/i.test(contentType),
  };
}
