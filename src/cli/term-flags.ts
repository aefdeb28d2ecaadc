import { type Command, Option } from 'commander';
import { type Bid, DEFAULT_THRIFT, MAX_THRIFT, MECHANISMS, type Terms } from '../auction/index.js';
import { type BidsFileOptions, readBidsTable } from './price-list/bids-file.js';
import { minorDigits } from '../formats/currency.js';
import { InputError, quote } from '../formats/input-error.js';
import { parseMoney } from '../formats/money.js';
import { parseNumber } from '../formats/numbers.js';
import type { TableOptions } from '../formats/tables/table-options.js';
import { readFile, reading } from './files.js';
import { tellReading } from './reading-text.js';
import { addBidTableFlags, repeat } from './table-flags.js';

/** The flags of `addTermFlags`, as typed. */
export interface TermFlags extends TableOptions {
  budget?: string;
  cap?: string;
  slot?: string[];
  quota?: string[];
  conflict?: string[];
  minPayment?: string;
  maxPayment?: string;
  maxRate?: string;
  thrift?: string;
  lots?: string;
  maxLotsEach?: string;
  mechanism?: Terms['mechanism'];
  currency?: string;
}

export const TERM_FLAGS: Record<keyof Terms, string> = {
  mechanism: '--mechanism',
  budget: '--budget',
  hiringCap: '--cap',
  skillSlots: '--slot',
  quotas: '--quota',
  conflicts: '--conflict',
  minPayment: '--min-payment',
  maxPayment: '--max-payment',
  maxRate: '--max-rate',
  thrift: '--thrift',
  lots: '--lots',
  maxLotsEach: '--max-lots-each',
};

const DEFAULT_CURRENCY = 'USD';

export function addTermFlags(command: Command): Command {
  command
    .option('--budget <money>', 'the most to pay in all, such as 250 or 99.50')
    .option('--cap <n>', 'the most workers to hire')
    .option('--slot <skill=n>', 'places for a skill; repeat for each skill', repeat)
    .option('--quota <attribute:group=n>', 'the most hires from a group; repeatable', repeat)
    .option('--conflict <a,b>', 'two workers not to hire together; repeatable', repeat)
    .option('--min-payment <money>', 'the least to pay a hire')
    .option('--max-payment <money>', 'the most to pay a hire')
    .option('--max-rate <money>', 'pay nobody more than this times their value')
    .addOption(new Option('--mechanism <name>', 'the auction to run').choices(MECHANISMS))
    .option(
      '--thrift <percent>',
      `with frugal, how much price counts: 1 to ${MAX_THRIFT} (default: ${DEFAULT_THRIFT})`,
    )
    .option('--lots <n>', 'split the job into lots; bids and payment limits are then per lot')
    .option('--max-lots-each <n>', 'the most lots to give one worker')
    .option('--currency <code>', `an ISO 4217 code (default: ${DEFAULT_CURRENCY})`);
  return addBidTableFlags(command);
}

/** The terms that were given, and no key for the others, so that they can be spread over defaults. */
export function termsFromFlags(flags: TermFlags): { currency: string; terms: Partial<Terms> } {
  const { currency, decimal } = fileOptions(flags);
  const money = (text: string): number => parseMoney(text, currency, decimal);
  const terms: Partial<Terms> = {
    mechanism: flags.mechanism,
    budget: readFlag('budget', flags.budget, money),
    hiringCap: readFlag('hiringCap', flags.cap, parseCount),
    skillSlots: slotsOf(flags),
    quotas: readFlag('quotas', flags.quota, parseQuotas),
    conflicts: readFlag('conflicts', flags.conflict, (texts) => texts.map(parseConflict)),
    minPayment: readFlag('minPayment', flags.minPayment, money),
    maxPayment: readFlag('maxPayment', flags.maxPayment, money),
    maxRate: readFlag('maxRate', flags.maxRate, money),
    thrift: readFlag('thrift', flags.thrift, parseCount),
    lots: readFlag('lots', flags.lots, parseCount),
    maxLotsEach: readFlag('maxLotsEach', flags.maxLotsEach, parseCount),
  };
  if (terms.budget === 0) throw new InputError('--budget must be more than 0');
  return {
    currency,
    terms: Object.fromEntries(Object.entries(terms).filter(([, term]) => term !== undefined)),
  };
}

export function readBidsFile(path: string, flags: TermFlags): Bid[] {
  const options = fileOptions(flags);
  const { bids, report } = reading(path, () => readBidsTable(readFile(path), options));
  tellReading(report);
  return bids;
}

export function fileOptions(flags: TermFlags): BidsFileOptions {
  const currency = (flags.currency ?? DEFAULT_CURRENCY).toUpperCase();
  reading('--currency', () => minorDigits(currency));
  return { ...flags, currency, hasLots: flags.lots !== undefined, slots: Object.keys(slotsOf(flags) ?? {}) };
}

function slotsOf({ slot }: TermFlags): Terms['skillSlots'] {
  return readFlag('skillSlots', slot, (texts) => parseCounts(texts, 'SKILL=N, as in french=2'));
}

function readFlag<Text, T>(
  term: keyof Terms,
  text: Text | undefined,
  parse: (text: Text) => T,
): T | undefined {
  return text === undefined ? undefined : reading(TERM_FLAGS[term], () => parse(text));
}

function parseCount(text: string): number {
  return parseNumber(text, { places: 0, min: 0, max: Number.MAX_SAFE_INTEGER });
}

function parseCounts(texts: string[], form: string): Record<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) {
    const [, name, count] = /^\s*(.*\S)\s*=([^=]+)$/.exec(text) ?? [];
    if (!name) throw new InputError(`${quote(text)} is not ${form}`);
    if (counts.has(name)) throw new InputError(`${quote(name)} is given twice`);
    counts.set(name, parseCount(count));
  }
  return Object.fromEntries(counts);
}

function parseQuotas(texts: string[]): Record<string, Record<string, number>> {
  const form = 'ATTRIBUTE:GROUP=N, as in country:FR=2';
  const groupsByAttribute = new Map<string, string[]>();
  for (const text of texts) {
    const [, attribute, group] = /^\s*([^:]*[^:\s])\s*:(.*\S.*=.+)$/.exec(text) ?? [];
    if (!attribute) throw new InputError(`${quote(text)} is not ${form}`);
    groupsByAttribute.set(attribute, [...(groupsByAttribute.get(attribute) ?? []), group]);
  }
  return Object.fromEntries(
    [...groupsByAttribute].map(([attribute, groups]) => [attribute, parseCounts(groups, form)]),
  );
}

function parseConflict(text: string): [string, string] {
  const workers = text.split(',').map((worker) => worker.trim());
  if (workers.length !== 2 || workers.includes('')) {
    throw new InputError(`${quote(text)} is not two workers, as in worker-1,worker-7`);
  }
  return [workers[0], workers[1]];
}
