import { type CsvLayout, headingWords, NO_HEADING } from '../tables/csv-columns.js';
import { readBelowHeadings } from '../tables/further-headings.js';
import { openList } from '../tables/open-list.js';
import type { TableOptions } from '../tables/table-options.js';
import type { TableReport } from '../tables/table-report.js';

export interface PersonRow {
  row: number;
  name?: string;
  email?: string;
  externalId?: string;
  payoutEmail?: string;
  skills?: string[];
  attributes?: Record<string, string>;
}

const MAIL = 'e ?mail(?: address)?';

const FIELDS = {
  name: /^(full )?name$/,
  firstName: /^(first|given) ?name$/,
  lastName: /^((last|family) ?name|surname)$/,
  email: new RegExp(`^${MAIL}$`),
  externalId: /^ext(ernal)? ?id$/,
  payoutEmail: new RegExp(`^(payout|payment|pay ?pal) ?(${MAIL}|address)?$`),
  skills: /^skills?$/,
};

const ALIASES = {
  name: [/^(worker|participant|member|requester)( ?name)?$/],
  email: [/^(mail|address|e ?mail ?adresse|courriel|correo)$/],
  externalId: [/^(participant|member|panel|student|user) ?id$/, /^id$/],
};

/**
 * Reads a list of people. A column that is headed by a question, or by its key, holds the answers to it. Without
 * `questions` the list is of requesters, who have no skills and no address for pay.
 */
export function readPeopleTable(
  bytes: Buffer,
  maxRows: number,
  questions: { key: string; question: string }[] | undefined,
  options: TableOptions = {},
): { rows: PersonRow[]; report: TableReport } {
  const answers = (questions ?? []).map(({ key, question }, n) => ({
    key,
    field: `answer${n + 1}`,
    heading: new RegExp(`^(${[key, question].map((text) => literal(headingWords(text))).join('|')})$`),
  }));
  const layout = (required: string): CsvLayout<string> => ({
    fields: {
      ...FIELDS,
      ...(!questions && { skills: NO_HEADING, payoutEmail: NO_HEADING }),
      ...Object.fromEntries(answers.map(({ field, heading }) => [field, heading])),
    },
    aliases: ALIASES,
    required: [required],
    looksLikeData: (cell) => /^\S+@\S+\.\S+$/.test(cell('email')),
  });
  const reader = openList(bytes, [layout('email'), layout('externalId')], ['email=1'], options);
  const rows = readBelowHeadings(reader, maxRows, (row): PersonRow => {
    const cell = (field: string): string | undefined => row.text(field) || undefined;
    const given = answers.flatMap(({ key, field }) => (cell(field) ? [[key, cell(field)!]] : []));
    return {
      row: row.number,
      name: cell('name') ?? ([cell('firstName'), cell('lastName')].filter(Boolean).join(' ') || undefined),
      email: cell('email')?.replace(/^mailto:|^.*<(.*)>$/i, '$1'),
      externalId: cell('externalId'),
      payoutEmail: cell('payoutEmail'),
      skills: cell('skills')
        ?.split(/[,;|\n]/)
        .map((skill) => skill.trim())
        .filter(Boolean),
      attributes: given.length > 0 ? (Object.fromEntries(given) as Record<string, string>) : undefined,
    };
  });
  for (const used of reader.report.usedColumns) used.usedAs = used.usedAs.replace(/^answer\d+$/, 'answer');
  return { rows, report: reader.report };
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
