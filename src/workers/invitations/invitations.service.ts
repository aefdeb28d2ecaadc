import { Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { v7 as uuid } from 'uuid';
import { AccountsService } from '../../accounts/accounts.service.js';
import { hashKey, newKey } from '../../accounts/keys.js';
import { invite } from '../../accounts/sign-in/invitations.js';
import { isSameEmail, normalizeEmail } from '../../formats/email.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { AccountRole } from '../../infrastructure/database/generated/client.js';
import { lockName } from '../../infrastructure/database/lock.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { fieldErrorsOf } from '../../infrastructure/http/file-errors.js';
import type { ListFile, ReadList } from '../../infrastructure/http/list-body.js';
import { type FieldError, invalid, invalidField, Problem } from '../../infrastructure/http/problem.js';
import { Site } from '../../infrastructure/site.js';
import { Threads } from '../../infrastructure/threads/threads.js';
import { changeAttributes, NO_ANSWERS } from '../questions/answers.js';
import { readQuestions } from '../questions/questions.js';
import { normalizeSkills } from '../traits.js';
import { WorkersService } from '../workers.service.js';
import type { InvitedWorker, PeopleImportView, PeopleQuery } from './invitations.dto.js';
import { type Match, matchPeople, type Person } from './matching.js';
import type readPeople from './read-people.thread.js';

const READ_PEOPLE = new URL('read-people.thread.js', import.meta.url);
const NAMELESS = 'New member';

export interface PeopleImport extends PeopleImportView {
  /** What the list says of each of `people`. */
  given: Person[];
}

/** Brings workers or requesters in from a list: all of it, or none. */
@Injectable()
export class InvitationsService {
  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
    private readonly accounts: AccountsService,
    private readonly workers: WorkersService,
    private readonly site: Site,
  ) {}

  /** Checks each row of a list, before any transaction begins. */
  async read({ id }: Caller, role: AccountRole, file: ListFile): Promise<ReadList<InvitedWorker>> {
    const questions = role === 'worker' ? await readQuestions(this.db) : undefined;
    const list = await this.threads.run<typeof readPeople>('imports', id, READ_PEOPLE, {
      ...file,
      questions,
    });
    if (list.errors.length > 0) throw invalid(list.errors);
    if (list.rows.length === 0) throw invalidField('', 'names nobody');
    return list;
  }

  async import(
    tx: Transaction,
    caller: Caller,
    role: AccountRole,
    { rows, table }: Omit<ReadList<InvitedWorker>, 'errors'>,
    { preview = false, invite: invites = true }: PeopleQuery = {},
  ): Promise<PeopleImport> {
    await lockName(tx, 'import of people');
    const matches = await matchPeople(tx, role, await withChoices(tx, rows));
    const added = matches.filter(({ fate }) => fate === 'added');
    const newIds = new Map(preview ? [] : added.map((match) => [match, uuid()]));
    const idOf = (match: Match): string | null => match.account?.id ?? newIds.get(match) ?? null;
    if (!preview) {
      await addAccounts(tx, caller, role, newIds);
      for (const match of matches.filter(({ fate }) => fate === 'waiting'))
        await this.bringUpToDate(tx, caller, match);
    }
    const isInviting = invites && !preview && this.site.hasPagesFor(role);
    const newcomers = isInviting ? matches.filter(({ fate }) => fate !== 'active') : [];
    const { mailedCount, links } = await invite(
      tx,
      this.site,
      role,
      newcomers.map((match) => idOf(match)!),
    );
    const people = matches.map((match) => ({
      id: idOf(match),
      fate: match.fate,
      link: links.get(idOf(match)!),
    }));
    return {
      addedCount: added.length,
      mailedCount,
      people,
      table,
      given: matches.map(({ person }) => person),
    };
  }

  /** What a row leaves out stays as it was. A row that changes nothing costs nothing. */
  private async bringUpToDate(tx: Transaction, caller: Caller, { person, account }: Match): Promise<void> {
    const { pointer, ...given } = person;
    const { id, role, worker, ...stored } = account!;
    const attributes = { ...(worker?.attributes as Record<string, string>), ...given.attributes };
    const wanted = {
      ...given,
      attributes: given.attributes && attributes,
      skills: given.skills && normalizeSkills(given.skills),
    };
    const has: Record<string, unknown> = { ...stored, ...worker };
    const isNew = ([name, value]: [string, unknown]): boolean =>
      value !== undefined &&
      !(name === 'email' ? isSameEmail(value as string, stored.email) : isDeepStrictEqual(value, has[name]));
    const changes = Object.fromEntries(Object.entries(wanted).filter(isNew));
    if (Object.keys(changes).length === 0) return;
    try {
      await (worker
        ? this.workers.update(tx, caller, id, changes)
        : this.accounts.update(tx, caller, id, role, changes));
    } catch (error) {
      throw error instanceof Problem && error.errors ? invalid(fieldErrorsOf(error, pointer)) : error;
    }
    if (changes.externalId && caller.role === 'operator')
      await tx.account.updateMany({ where: { id }, data: { isInvited: true } });
  }
}

/** Spells each answer as its question does, and refuses one that is no choice. */
async function withChoices(tx: Transaction, people: Person[]): Promise<Person[]> {
  const questions = await readQuestions(tx);
  const errors: FieldError[] = [];
  const checked = people.map((person) => {
    try {
      const { attributes } = person;
      return attributes
        ? { ...person, attributes: changeAttributes(questions, NO_ANSWERS, attributes, 'operator') }
        : person;
    } catch (error) {
      errors.push(...fieldErrorsOf(error, person.pointer));
      return person;
    }
  });
  if (errors.length > 0) throw invalid(errors);
  return checked;
}

/** Nobody is given their key: they sign in by the invitation, and make their own. */
async function addAccounts(
  tx: Transaction,
  caller: Caller,
  role: AccountRole,
  ids: Map<Match, string>,
): Promise<void> {
  const people = [...ids].map(([{ person }, id]) => ({ ...person, id }));
  const { count } = await tx.account.createMany({
    data: people.map(({ id, name = NAMELESS, email, externalId }) => ({
      id,
      role,
      name: name.trim(),
      email: email && normalizeEmail(email),
      externalId,
      keyHash: hashKey(newKey(role)),
      isInvited: caller.role === 'operator',
    })),
    skipDuplicates: true,
  });
  if (count < people.length)
    throw new Problem('wrong_state', 'Somebody on the list has signed up just now. Send the list again.');
  if (role === 'worker')
    await tx.worker.createMany({
      data: people.map(({ id, skills = [], attributes = {}, payoutEmail }) => ({
        id,
        skills: normalizeSkills(skills),
        attributes,
        payoutEmail,
      })),
    });
}
