// Finds the accounts that a list of people names, so that nobody is added twice.
import { newcomersAmong } from '../../accounts/email.js';
import { spellingsOf } from '../../formats/email.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Account, AccountRole, Worker } from '../../infrastructure/database/generated/client.js';
import { lockRows } from '../../infrastructure/database/lock.js';
import { type FieldError, invalid } from '../../infrastructure/http/problem.js';
import type { ImportedPersonView, InvitedWorker } from './invitations.dto.js';

export type Person = InvitedWorker & { pointer: string };

export interface Match {
  person: Person;
  fate: ImportedPersonView['fate'];
  account?: Account & { worker: Worker | null };
}

/** Returns each person once. It locks the accounts that it finds. */
export async function matchPeople(tx: Transaction, role: AccountRole, people: Person[]): Promise<Match[]> {
  const found = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM accounts WHERE role::text = ${role}
      AND email = ANY (${people.flatMap(({ email }) => (email ? spellingsOf(email) : []))}::text[])
    UNION
    SELECT id FROM accounts WHERE role::text = ${role}
      AND external_id = ANY (${people.flatMap(({ externalId }) => externalId ?? [])}::text[])`;
  const ids = found.map(({ id }) => id);
  await lockRows(tx, 'accounts', ids);
  const accounts = await tx.account.findMany({ where: { id: { in: ids } }, include: { worker: true } });
  const byName = new Map(
    accounts.flatMap((account) => namesOf(account).map((name) => [name, account] as const)),
  );
  const newcomers = await newcomersAmong(tx, ids);

  const [errors, matches, firsts]: [FieldError[], Match[], Map<string, Person>] = [
    [],
    [],
    new Map<string, Person>(),
  ];
  for (const person of people) {
    const refuse = (detail: string): unknown => errors.push({ pointer: person.pointer, detail });
    const [account, other] = new Set(namesOf(person).flatMap((name) => byName.get(name) ?? []));
    const names = [...namesOf(person), ...(account ? [account.id] : [])];
    const first = names.map((name) => firsts.get(name)).find(Boolean);
    if (names.length === 0) refuse('needs an email address or an external id');
    else if (
      other ||
      (account?.externalId && (person.externalId ?? account.externalId) !== account.externalId)
    )
      refuse('has the email address of an account with another external id');
    else if (!first) {
      for (const name of names) firsts.set(name, person);
      matches.push({
        person,
        account,
        fate: !account ? 'added' : newcomers.has(account.id) ? 'waiting' : 'active',
      });
    } else if (contentOf(first) !== contentOf(person))
      refuse(`repeats the person of ${first.pointer.replace(/^\/rows\//, 'row ')}, and says something else`);
  }
  if (errors.length > 0) throw invalid(errors);
  return matches;
}

function namesOf({ email, externalId }: { email?: string | null; externalId?: string | null }): string[] {
  return [...(email ? [`email ${spellingsOf(email)[0]}`] : []), ...(externalId ? [`id ${externalId}`] : [])];
}

function contentOf({ pointer, email, ...others }: Person): string {
  return JSON.stringify([namesOf({ email }), others]);
}
