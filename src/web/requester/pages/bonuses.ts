import { html } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { peopleCounted, signedMoney } from '../../../formats/prose.js';
import type { BonusTotalView } from '../../../hires/bonuses/bonuses.dto.js';
import type { BonusPlan } from '../../../hires/bonuses/bonuses.service.js';
import type { Form } from '../../kit/form.js';
import { readingField, readingNotes } from '../../kit/lists.js';
import { card, columns, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { cause, checkbox, fileForm, form, hidden, textArea, textField } from '../../kit/parts/controls.js';
import { table } from '../../kit/parts/table.js';
import { said, under } from '../../kit/parts/text.js';
import type { Proposal, View } from '../site.js';

export const BONUSES = '/hire/bonuses';
const LARGEST_SHOWN = 15;

export function bonusesView(fileName: string | undefined, typed: Form): View {
  // A draft's list is older than the file, as the page has no field for one while it has a file.
  const usesFile = fileName !== undefined && (!typed.values.list || typed.draftOf !== undefined);
  const fields = [
    usesFile
      ? html`<div>${paragraph('The list is in ', said(fileName), '.')}${cause(typed, 'list')}</div>`
      : textArea(
          typed,
          {
            name: 'list',
            label: 'The list',
            hint: 'An id and an amount on each line, with a comma or a tab between them.',
          },
          8,
        ),
    textField(typed, { name: 'reason', label: 'What for?', hint: 'Each person sees it.' }),
    checkbox(typed, {
      name: 'again',
      label: 'Also pay those who have a bonus already',
      hint: 'Otherwise they are skipped, so a later export can hold an earlier one.',
    }),
    readingField(typed),
  ];
  const upload = fileForm(
    `${BONUSES}/file`,
    typed,
    { label: 'A survey tool’s export', hint: 'CSV or Excel, with the columns “hire” and “bonus”.' },
    'Upload the file',
    '',
  );
  return {
    area: 'Bonuses',
    title: 'Bonuses',
    lead: 'Pay many people at once. You see the total first.',
    form: typed,
    content: columns(panel(form(BONUSES, fields, 'Review the total')), [
      card(fileName ? 'Another file' : 'Or upload it', [
        upload,
        fileName && form(BONUSES, hidden({ leave: BONUSES, discard: 'yes' }), 'Remove the file', ''),
      ]),
      card(
        'Where the ids are',
        paragraph(
          'Your survey gets each person’s id as “hire” in its link. The file of participants, under a job’s Results, has it as hire_id.',
        ),
      ),
    ]),
  };
}

export function reviewOfBonuses({
  bonuses,
  totals,
  paidCount,
  skippedCount,
  table: read,
}: BonusPlan): Omit<Proposal, 'commit'> {
  const sum = (of: (total: BonusTotalView) => number): string =>
    totals.map((total) => signedMoney(of(total), total.currency)).join(' and ');
  const largest = bonuses.toSorted((a, b) => b.amount - a.amount).slice(0, LARGEST_SHOWN);
  return {
    area: 'Bonuses',
    title: 'Pay these bonuses?',
    facts: {
      Total: [
        html`<strong class="total">${sum(({ amount, fee }) => amount + fee)}</strong>`,
        totals.some(({ fee }) => fee > 0) &&
          under(`${sum(({ amount }) => amount)} of bonuses, and a fee of ${sum(({ fee }) => fee)}`),
      ],
      To: peopleCounted(paidCount),
      Skipped: skippedCount > 0 && `${groupThousands(skippedCount)} with a bonus already`,
    },
    consequence: 'It comes from your balance, and cannot be taken back.',
    button: 'Pay the bonuses',
    beside: card(paidCount > LARGEST_SHOWN ? 'The largest' : 'Who gets what', [
      table(
        largest,
        [
          ['Person', ({ workerName, reason }) => [said(workerName), under(said(reason, 100))]],
          ['Bonus', ({ amount, currency }) => signedMoney(amount, currency), 'number'],
        ],
        '',
      ),
      read && quiet('Read from: ', said(read.usedColumns.map(({ heading }) => heading).join(', ')), '.'),
      readingNotes(read),
    ]),
  };
}
