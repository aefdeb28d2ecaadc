import { InputError } from './input-error.js';
import { groupThousands } from './numbers.js';

/**
 * Splits JSON Lines, or one JSON list, into the text of each value, holding one at a time. It checks only what it
 * needs to find their ends. `place` is the index in a list, or the line's number.
 */
export function* splitJson(
  pieces: Iterable<string>,
  isList: boolean,
  maxLength: number,
): Iterable<{ place: number; json: string }> {
  const scanner = isList ? new ListScanner() : undefined;
  let [place, held] = [isList ? 0 : 1, ''];
  const checked = (json: string): string => {
    if (json.length <= maxLength) return json;
    throw new InputError(
      `${isList ? 'entry' : 'line'} ${place} is longer than ${groupThousands(maxLength)} characters`,
    );
  };
  for (const text of pieces) {
    let start = 0;
    for (const { end, isValue, mayBeEmpty } of scanner?.endsIn(text) ?? lineEndsIn(text)) {
      const json = checked((held + text.slice(start, end)).trim());
      [start, held] = [end + 1, ''];
      if (!isValue) continue;
      if (json === '' && !mayBeEmpty)
        throw new InputError(`entry ${place} is missing: a comma follows no value`);
      if (json !== '') yield { place, json };
      place++;
    }
    held = checked((held + text.slice(start)).trimStart());
  }
  if (scanner && !scanner.hasEnded) throw new InputError('the list is never closed');
  if (held.trim() === '') return;
  if (scanner) throw new InputError('there is more text after the end of the list');
  yield { place, json: held };
}

interface End {
  end: number;
  isValue: boolean;
  /** A blank line, an empty list and a comma before the closing bracket hold no value. */
  mayBeEmpty?: boolean;
}

function* lineEndsIn(text: string): Iterable<End> {
  for (const { index, 0: mark } of text.matchAll(/\r\n?|\n/g))
    yield { end: index + mark.length - 1, isValue: true, mayBeEmpty: true };
}

class ListScanner {
  hasEnded = false;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;

  *endsIn(text: string): Iterable<End> {
    for (let end = 0; end < text.length && !this.hasEnded; end++) {
      const character = text[end];
      if (this.isEscaped) this.isEscaped = false;
      else if (character === '"') this.isInString = !this.isInString;
      else if (this.isInString) this.isEscaped = character === '\\';
      else if (character === '[' || character === '{') {
        if (this.depth++ === 0) yield { end, isValue: false };
      } else if (character === ']' || character === '}') {
        this.hasEnded = --this.depth === 0;
        if (this.hasEnded && character === '}')
          throw new InputError('the list opens with [ but closes with }');
        if (this.hasEnded) yield { end, isValue: true, mayBeEmpty: true };
      } else if (character === ',' && this.depth === 1) yield { end, isValue: true };
    }
  }
}
