import 'reflect-metadata';
import { readPeopleTable } from '../../formats/lists/people-file.js';
import { fieldErrorsOf } from '../../infrastructure/http/file-errors.js';
import {
  checkRows,
  type ListFile,
  readJsonList,
  type ReadList,
} from '../../infrastructure/http/list-body.js';
import type { QuestionView } from '../questions/questions.dto.js';
import { InvitedRequester, InvitedWorker, MAX_PEOPLE } from './invitations.dto.js';

/** A list of requesters has no `questions`. */
export default function readPeople(file: ListFile & { questions?: QuestionView[] }): ReadList<InvitedWorker> {
  const { bytes, json, options, questions } = file;
  const dto = questions ? InvitedWorker : InvitedRequester;
  try {
    if (json) return readJsonList(file, dto, MAX_PEOPLE);
    const { rows, report } = readPeopleTable(Buffer.from(bytes), MAX_PEOPLE, questions, options);
    const given = (person: object): object =>
      Object.fromEntries(Object.entries(person).filter(([, value]) => value));
    return {
      ...checkRows(
        rows.map(({ row, ...person }) => [`/rows/${row}`, given(person)]),
        dto,
      ),
      table: report,
    };
  } catch (error) {
    return { rows: [], errors: fieldErrorsOf(error) };
  }
}
