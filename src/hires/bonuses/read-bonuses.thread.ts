import 'reflect-metadata';
import { readBonusesTable } from '../../formats/lists/bonuses-file.js';
import { fieldErrorsOf } from '../../infrastructure/http/file-errors.js';
import { type ListFile, readJsonList, type ReadList } from '../../infrastructure/http/list-body.js';
import { ListedBonus, MAX_BONUSES } from './bonuses.dto.js';

/** An amount from a table is still text, which the table's heading and currency may qualify. */
export type BonusList = ReadList<
  Omit<ListedBonus, 'amount'> & { amount: number | string; currency?: string }
> & {
  amountHeading?: string;
};

export default function readBonuses(file: ListFile): BonusList {
  try {
    if (file.json) return readJsonList(file, ListedBonus, MAX_BONUSES);
    const { rows, amountHeading, report } = readBonusesTable(
      Buffer.from(file.bytes),
      MAX_BONUSES,
      file.options,
    );
    const listed = rows.map(({ row, ...bonus }) => ({ ...bonus, pointer: `/rows/${row}` }));
    return { rows: listed, amountHeading, table: report, errors: [] };
  } catch (error) {
    return { rows: [], errors: fieldErrorsOf(error) };
  }
}
