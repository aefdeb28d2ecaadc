import { INVITATION_DAYS } from '../../../accounts/sign-in/links.js';
import { type Html, html } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, peopleCounted } from '../../../formats/prose.js';
import { writeCsv } from '../../../formats/tables/csv-writer.js';
import type { AccountRole, DraftFile } from '../../../infrastructure/database/generated/client.js';
import { MAX_PEOPLE } from '../../../workers/invitations/invitations.dto.js';
import type { PeopleImport } from '../../../workers/invitations/invitations.service.js';
import type { Form } from '../../kit/form.js';
import { readingField, readingNotes } from '../../kit/lists.js';
import { card, columns, facts, notice, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { fileForm, form, hidden, leaveButton, textField } from '../../kit/parts/controls.js';
import { linkButton, tabs } from '../../kit/parts/links.js';
import { table } from '../../kit/parts/table.js';
import { said, under } from '../../kit/parts/text.js';
import type { View } from '../site.js';

export const MAX_LIST_BYTES = 20 * 2 ** 20;
const PREVIEWED = 10;
const FATES = { added: 'New', waiting: 'Here, and never signed in', active: 'In use, so left as it is' };

interface Setting {
  role: AccountRole;
  hasPages: boolean;
  sendsMail: boolean;
}

export function pathFor(role: AccountRole): string {
  return `/admin/invitations/${role}s`;
}

/** `read` is the list's preview, or why it cannot be read. */
export function invitationsPage(
  { role, hasPages, sendsMail }: Setting,
  list: { file: DraftFile; read: PeopleImport | string } | null,
  typed: Form,
): View {
  const path = pathFor(role);
  const one = [
    textField(typed, { name: 'name', label: 'Name' }),
    textField(typed, { name: 'email', label: 'Email address', holds: 'code' }),
  ];
  const hint = `A spreadsheet of up to ${groupThousands(MAX_PEOPLE)} people, with the columns name, email${role === 'worker' ? ', external id, payout email, skills, and the key of any profile question' : ' and external id'}. Each needs an email or an external id.`;
  const delivery = sendsMail ? 'It is mailed.' : 'This site sends no mail, so you get the links to pass on.';
  return {
    area: 'Accounts',
    title: 'Invite people',
    lead: hasPages
      ? `An invitation signs somebody in once, within ${INVITATION_DAYS} days. ${delivery}`
      : 'Their pages are off, so this makes accounts and no invitations.',
    form: typed,
    content: [
      tabs(
        'Role',
        { Workers: pathFor('worker'), Requesters: pathFor('requester') },
        role === 'worker' ? 'Workers' : 'Requesters',
      ),
      list && previewCard(path, list.file, list.read, typed),
      columns(
        card(
          list ? 'Another list' : 'A list',
          fileForm(
            `${path}/file`,
            typed,
            { label: 'The file', hint },
            'Preview the list',
            list ? '' : 'primary',
          ),
        ),
        card('One person', form(`${path}/one`, one, 'Invite them', '')),
      ),
    ],
  };
}

function previewCard(path: string, file: DraftFile, read: PeopleImport | string, typed: Form): Html {
  const options = [hidden({ previewed: file.id }), readingField(typed, leaveButton(path, 'Read it again'))];
  const discard = html`<form method="post" action="${path}">
    ${hidden({ leave: path, discard: 'yes' })}<button>Remove the list</button>
  </form>`;
  if (typeof read === 'string')
    return card(
      file.name,
      [
        notice('bad', said(read, 4000)),
        html`<form class="fields" method="post" action="${path}">${options}</form>`,
      ],
      discard,
    );
  const rows = read.given.slice(0, PREVIEWED).map((person, n) => ({ ...person, fate: read.people[n].fate }));
  const listed = table(
    rows,
    [
      ['Name', ({ name, externalId }) => [name && said(name), externalId && under(said(externalId))]],
      [
        'Addresses',
        ({ email, payoutEmail }) => [
          email && said(email),
          payoutEmail && under(['Pay: ', said(payoutEmail)]),
        ],
      ],
      [
        'Skills and answers',
        ({ skills = [], attributes = {} }) =>
          said([...skills, ...Object.entries(attributes).map((pair) => pair.join(': '))].join(', '), 300),
      ],
      ['Account', ({ fate }) => FATES[fate]],
    ],
    '',
  );
  const count = read.people.filter(({ fate }) => fate !== 'active').length;
  return card(
    file.name,
    [
      countsOf(read),
      listed,
      read.given.length > PREVIEWED && quiet(`These are the first ${PREVIEWED}.`),
      readingNotes(read.table),
      form(path, options, `Invite ${peopleCounted(count)}`),
    ],
    discard,
  );
}

function countsOf({ people }: PeopleImport): Html {
  const count = (wanted: string): number => people.filter(({ fate }) => fate === wanted).length;
  return facts(
    Object.fromEntries(
      Object.entries(FATES).map(([fate, name]) => [name, count(fate) > 0 && groupThousands(count(fate))]),
    ),
  );
}

export function invitedPage(role: AccountRole, made: PeopleImport): View {
  const rows = made.people.flatMap(({ link }, n) => {
    const { name = '', email = '', externalId = '' } = made.given[n];
    return link ? [[name, email, externalId, link]] : [];
  });
  const csv = Buffer.from(writeCsv([['name', 'email', 'external_id', 'link'], ...rows], { bom: true }));
  return {
    area: 'Accounts',
    title: made.mailedCount + rows.length > 0 ? 'They are invited' : 'No new invitation was needed',
    isNarrow: true,
    ignoresSecondTap: true,
    content: panel(
      countsOf(made),
      made.mailedCount > 0 && paragraph(`Crewbid is mailing ${counted(made.mailedCount, 'invitation')}.`),
      rows.length > 0 && [
        paragraph(
          'Whoever has a link can sign in as that person, so pass it on in private. It is shown only now.',
        ),
        rows.length === 1 && html`<code class="key">${rows[0][3]}</code>`,
        paragraph(
          html`<a
            class="button primary"
            download="invitations.csv"
            href="data:text/csv;base64,${csv.toString('base64')}"
            >Download ${counted(rows.length, 'link')}</a
          >`,
        ),
      ],
      paragraph(linkButton(`/admin/accounts?role=${role}`, 'See the accounts')),
    ),
  };
}
