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
  private firstKeys?: string[];
  /** The keys that were named for `known` or to be ignored, and that no object has had so far. */
  private readonly absent: Set<string>;
  private listKey?: string;
  private count = 0;

  private readonly ownKeys: ItemField[];

  constructor(options: ItemOptions) {
    this.mapped = mappedFields(options);
    this.ignored = options.ignoreColumn ?? [];
    this.absent = new Set([...this.ignored, this.mapped.get('known') ?? []].flat());
    this.ownKeys = options.hasLabels ? ['input', 'externalId', 'known'] : ['input', 'externalId'];
  }

  /** Undefined for an entry that is to be checked as `{input, externalId}`. */
  read(entry: unknown): ReadItem | undefined {
    if (!isJsonObject(entry)) return undefined;
    const keys = Object.keys(entry);
    this.count++;
    this.firstKeys ??= keys;
    for (const name of this.absent) if (keyCalled(name, keys) !== undefined) this.absent.delete(name);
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
    if (this.count === 1) this.listKey = kept.find((key) => key !== 'input' && Array.isArray(entry[key]));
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

  /** The key of a list in the only object that was read. It may hold the items. */
  wrappedList(): string | undefined {
    return this.count === 1 ? this.listKey : undefined;
  }

  /**
   * What to check, once all have been read.
   * @throws InputError if no object has the key that was named for `known`.
   */
  finish(): string[] {
    const { absent, firstKeys, wholeKeys } = this;
    if (!firstKeys) return [];
    const lack = (names: string[]): string =>
      `no object has the key ${quoteAll(names)}; the first has ${quoteAll(firstKeys) || 'none'}`;
    const knownKey = this.mapped.get('known');
    if (knownKey !== undefined && absent.has(knownKey)) throw new InputError(lack([knownKey]));
    return [
      absent.size > 0 && `ignoreColumn had no effect, as ${lack([...absent])}`,
      wholeKeys &&
        `each object is an input as a whole, so workers see ${quoteAll(wholeKeys)}; choose with column=input=KEY, column=externalId=KEY and ignoreColumn=KEY`,
    ].filter((warning) => typeof warning === 'string');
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
