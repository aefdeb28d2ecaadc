import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Spelling } from '../formats/tables/advice.js';
import { SEPARATORS } from '../formats/tables/table-options.js';

export const repeat = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** The flags that say how to read a table. Each is named as its field of `TableOptions`. */
export function addTableFlags(command: Command): Command {
  return command
    .option('--column <field=column>', 'read a field from this heading or column number; repeatable', repeat)
    .option('--ignore-column <column>', 'pass over this heading or column number; repeatable', repeat)
    .option('--header', 'the first row of the table is a header, whatever it looks like')
    .option('--no-header', 'the first row of the table is no header')
    .option('--sheet <sheet>', "a workbook's sheet, by name or by number")
    .addOption(new Option('--separator <name>', 'what separates the cells').choices(Object.keys(SEPARATORS)))
    .option('--no-quotes', 'a quotation mark is text like any other')
    .option('--encoding <name>', "the file's code page, such as windows-1251");
}

/** The further flags for a table of bids. */
export function addBidTableFlags(command: Command): Command {
  return addTableFlags(command)
    .option('--default-value <n>', 'the value of a bid that has none')
    .option('--keep-row <n>', 'read a row that was taken for a sum; repeatable', addRow)
    .addOption(
      new Option('--decimal <mark>', 'the mark before decimals, which settles 1,234').choices([
        'point',
        'comma',
      ]),
    );
}

/** Writes an option as it must be typed in a shell. */
export const asFlag: Spelling = (option, value) => {
  const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (option === 'quotes') return `--no-${flag}`;
  return `--${flag} ${/^[\p{L}\d=._-]+$/u.test(value) ? value : `'${value.replaceAll("'", `'\\''`)}'`}`;
};

function addRow(text: string, earlier: number[] = []): number[] {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be the number of a row.');
  return [...earlier, Number(text)];
}
