import { InputError, quote, quoteAll } from '../input-error.js';
import { isJsonObject } from '../json-file.js';
import { columnsCalled, headingWords } from '../tables/csv-columns.js';
import {
  EXTERNAL_ID_HEADING,
  type ItemField,
  type ItemOptions,
  mappedFields,
  type ReadItem,
} from './item-fields.js';

/**
 * Makes items of JSON objects. One with no keys but an item's own fields says what it is. Any other is read as a
 * table's row would be: it is the input as a whole, less the keys that are mapped or ignored.
 */
export class ItemObjects {
  private readonly mapped: Map<ItemField, string>;
  private readonly ignored: string[];
  private isFirstPlain?: boolean;
  private wholeKeys?: string[];

  private readonly ownKeys: ItemField[];

  constructor(options: ItemOptions) {
    this.mapped = mappedFields(options);
    this.ignored = options.ignoreColumn ?? [];
    this.ownKeys = options.hasLabels ? ['input', 'externalId', 'known'] : ['input', 'externalId'];
  }

  /** Undefined for an entry that is to be checked as `{input, externalId}`. */
  read(entry: unknown): ReadItem | undefined {
    if (!isJsonObject(entry)) return undefined;
    const keys = Object.keys(entry);
    const isPlain =
      this.mapped.size === 0 &&
      this.ignored.length === 0 &&
      keys.every((key) => this.ownKeys.includes(key as ItemField));
    this.isFirstPlain ??= isPlain;
    if (isPlain) return { input: entry.input, externalId: idOf(entry.externalId), known: entry.known };
    // Among plain entries, a further key is more likely a slip than part of the input.
    if (this.isFirstPlain && 'input' in entry) return undefined;

    const inputKey = this.keyOf('input', keys);
    const idKey =
      this.keyOf('externalId', keys) ?? keys.find((key) => EXTERNAL_ID_HEADING.test(headingWords(key)));
    const externalId = idKey === undefined ? undefined : idOf(entry[idKey]);
    const knownKey = this.knownKeyAmong(keys);
    const known = knownKey === undefined ? undefined : entry[knownKey];
    if (inputKey !== undefined) return { input: entry[inputKey], externalId, known };
    const unused = new Set([idKey, knownKey, ...this.ignored.map((name) => keyCalled(name, keys))]);
    const kept = keys.filter((key) => !unused.has(key));
    this.wholeKeys ??= kept;
    const isLoneInput = kept.length === 1 && kept[0] === 'input';
    return {
      input: isLoneInput ? entry.input : Object.fromEntries(kept.map((key) => [key, entry[key]])),
      externalId,
      known,
    };
  }

  /** Only some items are known, so an object may lack even a key that was mapped. */
  private knownKeyAmong(keys: string[]): string | undefined {
    if (!this.ownKeys.includes('known')) return undefined;
    return keyCalled(this.mapped.get('known') ?? 'known', keys);
  }

  /** What to check, once all have been read. */
  warning(): string | undefined {
    if (!this.wholeKeys) return undefined;
    return `each object is an input as a whole, so workers see ${quoteAll(this.wholeKeys)}; choose with column=input=KEY, column=externalId=KEY and ignoreColumn=KEY`;
  }

  private keyOf(field: ItemField, keys: string[]): string | undefined {
    const name = this.mapped.get(field);
    if (name === undefined) return undefined;
    const key = keyCalled(name, keys);
    if (key === undefined)
      throw new InputError(`has no key ${quote(name)}; it has ${quoteAll(keys) || 'none'}`);
    return key;
  }
}

function keyCalled(name: string, keys: string[]): string | undefined {
  return keys.includes(name) ? name : keys[columnsCalled(name, keys)[0]];
}

function idOf(given: unknown): unknown {
  return Number.isSafeInteger(given) ? String(given) : (given ?? undefined);
}
