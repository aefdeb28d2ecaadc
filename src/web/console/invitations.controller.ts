import { Controller, type OnModuleInit, Param } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { findDraftFile, readDraftFile } from '../../accounts/draft-files.js';
import { Database } from '../../infrastructure/database/database.js';
import type { AccountRole } from '../../infrastructure/database/generated/client.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { listFileOf, type ReadList } from '../../infrastructure/http/list-body.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { TableQuery } from '../../infrastructure/http/table-import.dto.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Site } from '../../infrastructure/site.js';
import { InvitedRequester, type InvitedWorker } from '../../workers/invitations/invitations.dto.js';
import { InvitationsService, type PeopleImport } from '../../workers/invitations/invitations.service.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { takeDraftFilesFor } from '../kit/file-form.js';
import type { Form } from '../kit/form.js';
import { contentTypeOf, readingOf, refusingAt } from '../kit/lists.js';
import { FieldRefusal } from '../kit/refusals.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { invitationsPage, invitedPage, MAX_LIST_BYTES, pathFor } from './pages/invitations.js';
import { CONSOLE, ConsoleRoute, type View } from './site.js';

/** A list names people, and an erasure does not reach it. So it is kept only for as long as it takes to look it over. */
const KEPT_SECONDS = 3600;

type People = Omit<ReadList<InvitedWorker>, 'errors'>;

function roleIn(group: string): AccountRole {
  if (group !== 'workers' && group !== 'requesters') throw notFound('page');
  return group === 'workers' ? 'worker' : 'requester';
}

const Role = (): ParameterDecorator => Param('group', { transform: roleIn });

@Controller()
export class InvitationPagesController implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly db: Database,
    private readonly invitations: InvitationsService,
    private readonly site: Site,
  ) {}

  onModuleInit(): void {
    takeDraftFilesFor(this.host, CONSOLE, '/admin/invitations/:group', {
      maxBytes: MAX_LIST_BYTES,
      keptSeconds: KEPT_SECONDS,
      admit: ({ params }) => roleIn(params.group),
      page: ({ params }, form) => this.page(roleIn(params.group), form),
    });
  }

  @ConsoleRoute('GET /admin/invitations/:group')
  form(@Role() role: AccountRole, @Drafted() draft: Form): Promise<View> {
    return this.page(role, { ...draft, draftOf: undefined });
  }

  @ConsoleRoute('POST /admin/invitations/:group', { draft: ['reading'] })
  inviteAll(@Role() role: AccountRole, @Sent() sent: SentForm): Promise<Answer> {
    return sent.repeatable({ page: (form) => this.page(role, form) }, async (values) => {
      const { id, people } = await this.readList(role, values);
      if (id !== values.previewed)
        throw new FieldRefusal('', 'Another list has been uploaded since. This is its preview.');
      return refusingAt('list', this.invite(sent, role, people));
    });
  }

  @ConsoleRoute('POST /admin/invitations/:group/one')
  inviteOne(@Role() role: AccountRole, @Sent() sent: SentForm): Promise<Answer> {
    return sent.repeatable(
      { page: (form) => this.page(role, form), names: { '': 'email' } },
      ({ name, email }) => {
        if (!email) throw new FieldRefusal('email', 'This is required.');
        return this.invite(sent, role, {
          rows: [{ ...validated(InvitedRequester, { name, email }), pointer: '' }],
        });
      },
    );
  }

  /** Its answer holds links, so it is stored nowhere. A repeat adds and mails nobody, and makes the links anew. */
  private async invite(sent: SentForm, role: AccountRole, people: People): Promise<View> {
    const made = await this.db.transaction(async (tx) => {
      await sent.log(tx, { location: '', given: { [`${role}s`]: people.rows } });
      return this.invitations.import(tx, OPERATOR, role, people);
    });
    return invitedPage(role, made);
  }

  private async readList(role: AccountRole, values: Form['values']): Promise<{ id: string; people: People }> {
    const file = await findDraftFile(this.db, OPERATOR.id, pathFor(role));
    if (!file) throw new FieldRefusal('file', 'A list is kept for an hour. Upload it again.');
    const sent = listFileOf(
      await readDraftFile(this.db, file),
      contentTypeOf(file.name),
      readingOf(values, TableQuery),
    );
    return { id: file.id, people: await refusingAt('list', this.invitations.read(OPERATOR, role, sent)) };
  }

  private async page(role: AccountRole, form: Form): Promise<View> {
    const file = await findDraftFile(this.db, OPERATOR.id, pathFor(role));
    const preview = async (): Promise<PeopleImport> => {
      const { people } = await this.readList(role, form.values);
      const trial = this.db.transaction((tx) =>
        this.invitations.import(tx, OPERATOR, role, people, { preview: true }),
      );
      return refusingAt('list', trial);
    };
    const read =
      file &&
      (await preview().catch((error: unknown) =>
        error instanceof Problem ? error.message : Promise.reject(error as Error),
      ));
    const setting = { role, hasPages: this.site.hasPagesFor(role), sendsMail: this.site.sendsMailTo(role) };
    return invitationsPage(setting, file && { file, read: read! }, form);
  }
}
