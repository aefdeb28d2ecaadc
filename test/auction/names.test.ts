import fc from 'fast-check';
import { clear, normalizeName, type Round } from '../../src/auction/index.js';
import { payments } from './support/outcomes.js';
import { forAll, KINDS, rounds } from './support/rounds.js';

test.each([
  [' French\t', 'french'],
  ['CAFE\u0301', 'café'],
  ['ＳＱＬ', 'sql'],
  ['STRAẞE', 'Strasse'],
  ['ΟΔΟΣ', 'οδοσ'],
])('%j and %j are the same name', (a, b) => {
  expect(normalizeName(a)).toBe(normalizeName(b));
});

test('accents are kept', () => {
  expect(normalizeName('Résumé')).toBe('résumé');
});

test('normalizing twice changes nothing more', () => {
  const isStable = (text: string) => normalizeName(normalizeName(text)) === normalizeName(text);
  const characters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
  expect(characters.filter((character) => !isStable(character))).toEqual([]);

  const awkward = fc.constantFrom(...'aIİıßẞΣςᾳΐ¨ ǅ℃\u0301\u0307\u0323\u0345\u00a0');
  forAll(fc.string({ unit: awkward, maxLength: 6 }), 5000, (text) => expect(isStable(text)).toBe(true));
});

test('skills, attributes and groups match in any spelling, and a slot keeps its own', () => {
  const bids = ['w1', 'w2', 'w3', 'w4'].map((worker) => ({
    worker,
    amount: 1,
    value: 1,
    skills: [' FRANC\u0327AIS', 'français'],
    attributes: { 'COUNTRY ': 'fr' },
  }));
  const round = { budget: 10, skillSlots: { Français: 3 }, quotas: { Country: { FR: 2 } }, bids };
  expect(clear(round).hires).toEqual([
    { worker: 'w2', payment: 5, skill: 'Français' },
    { worker: 'w3', payment: 5, skill: 'Français' },
  ]);
});

test('the names of built-in properties are names like any other', () => {
  const round = JSON.parse(`{
    "budget": 10,
    "skillSlots": { "__proto__": 3 },
    "quotas": { "constructor": { "__proto__": 0 } },
    "conflicts": [["__proto__", "hasOwnProperty"]],
    "bids": [
      { "worker": "top", "amount": 1, "value": 1, "skills": ["__proto__"] },
      { "worker": "toString", "amount": 1, "value": 1, "skills": ["toString"] },
      { "worker": "valueOf", "amount": 1, "value": 1, "skills": ["__proto__"], "attributes": { "constructor": "__proto__" } },
      { "worker": "__proto__", "amount": 1, "value": 1, "skills": ["__proto__"], "attributes": {} },
      { "worker": "hasOwnProperty", "amount": 1, "value": 1, "skills": ["__proto__"] },
      { "worker": "constructor", "amount": 1, "value": 1, "skills": ["__proto__"] }
    ]
  }`) as Round;
  expect(Object.keys(payments(round))).toEqual(['__proto__', 'constructor']);
});

function reverseKeys<T>(record: Record<string, T>, change = (value: T) => value): Record<string, T> {
  const entries = Object.entries(record).reverse();
  return Object.fromEntries(entries.map(([key, value]) => [key, change(value)]));
}

test.each(KINDS)('$mechanism with $shape depends on neither worker ids nor the order of keys', (kind) => {
  const rename = (worker: string) => `receipt-${999 - Number(worker.slice(1))}`;
  forAll(rounds(kind, { bids: 20, budget: 200, seats: 3 }), 30, (round) => {
    const before = JSON.stringify(round);
    const { hires, ...totals } = clear(round);
    const replayed = clear({
      ...round,
      skillSlots: round.skillSlots && reverseKeys(round.skillSlots),
      quotas: round.quotas && reverseKeys(round.quotas, reverseKeys),
      conflicts: round.conflicts?.map(([a, b]): [string, string] => [rename(b), rename(a)]).reverse(),
      bids: round.bids.map((bid) => ({
        ...bid,
        worker: rename(bid.worker),
        attributes: reverseKeys(bid.attributes!),
      })),
    });
    expect(replayed).toEqual({
      ...totals,
      hires: hires.map((hire) => ({ ...hire, worker: rename(hire.worker) })),
    });
    expect(JSON.stringify(round)).toBe(before);
  });
});
