import fc from 'fast-check';
import { MAX_MONEY } from '../../src/auction/index.js';
import { isCurrency } from '../../src/formats/currency.js';
import { formatMoney, parseMoney, readableMoney } from '../../src/formats/money.js';

describe('formatMoney', () => {
  test.each([
    [250, 'USD', '2.50'],
    [5, 'USD', '0.05'],
    [0, 'USD', '0.00'],
    [-5, 'USD', '-0.05'],
    [500, 'JPY', '500'],
    [1250, 'KWD', '1.250'],
    [2n ** 63n - 1n, 'USD', '92233720368547758.07'],
  ])('writes %s minor units of %s as %s', (minorUnits, currency, text) => {
    expect(formatMoney(minorUnits, currency)).toBe(text);
  });

  test('refuses a fraction of a minor unit, and an unknown currency', () => {
    expect(() => formatMoney(2.5, 'USD')).toThrow('not an integer');
    expect(() => formatMoney(250, 'ABC')).toThrow('"ABC" is not an ISO 4217 currency code');
  });

  test('marks thousands for readers, in the whole part only', () => {
    expect(readableMoney(123456789, 'USD')).toBe('1,234,567.89');
    expect(readableMoney(12345678, 'CLF')).toBe('1,234.5678');
  });
});

test('isCurrency takes ISO 4217 codes in capitals', () => {
  expect(['USD', 'KWD', 'usd', 'ABC', ''].map(isCurrency)).toEqual([true, true, false, false, false]);
});

describe('parseMoney', () => {
  test.each([
    ['15', 'USD', 1500],
    ['15,00', 'USD', 1500],
    ['$2.63', 'USD', 263],
    ['US$ 1.1', 'USD', 110],
    ['.5', 'USD', 50],
    ['0.290', 'USD', 29],
    ['19.99 usd', 'USD', 1999],
    ['1,234.50', 'USD', 123450],
    ['1,234,567', 'USD', 123456700],
    ['1.20050E+03', 'USD', 120050],
    ['1.500E+01', 'USD', 1500],
    ['１５．００', 'USD', 1500],
    ['1.234,5 €', 'EUR', 123450],
    ['1\u202f234,50\u00a0€', 'EUR', 123450],
    ["CHF 1'234.50", 'CHF', 123450],
    ['₹1,23,456', 'INR', 12345600],
    ['R$ 9,90', 'BRL', 990],
    ['￥500', 'JPY', 500],
    ['500.00', 'JPY', 500],
    ['1.250', 'KWD', 1250],
  ])('reads %s in %s as %d', (text, currency, minorUnits) => {
    expect(parseMoney(text, currency)).toBe(minorUnits);
  });

  test.each([
    ['1,234', 'ambiguous'],
    ['1.230', 'ambiguous'],
    ['0.125', 'more than 2 decimal places'],
    ['-5', 'negative'],
    ['$-5', 'negative'],
    ['-$5', 'negative'],
    ['€5', '"€" does not stand for USD'],
    ['CA$5', '"CA$" does not stand for USD'],
    ['5 EUR', '"EUR" does not stand for USD'],
    ['100000000000.01', 'is not from 0.00 to 100000000000.00'],
    ['1.23457E+11', 'may have been rounded by a spreadsheet'],
    ['1e99', 'is not from'],
    ...['', '$', '5k', '(5)', 'NaN', '1,2,3', '12 34', '1.234.5', '0x10', 'about 5', '9'.repeat(99)].map(
      (text) => [text, 'is not a number'],
    ),
  ])('refuses %j: %s', (text, cause) => {
    expect(() => parseMoney(text, 'USD')).toThrow(cause);
  });

  test('a stated decimal mark settles ambiguity and rules the other mark out', () => {
    expect(parseMoney('1,230', 'USD', 'point')).toBe(123000);
    expect(parseMoney('1,230', 'USD', 'comma')).toBe(123);
    expect(parseMoney('1.250', 'KWD', 'comma')).toBe(1250000);
    expect(() => parseMoney('15,00', 'USD', 'point')).toThrow('not a number with a decimal point');
  });

  test('reads back whatever was written', () => {
    const amounts = fc.oneof(fc.nat(999_999), fc.integer({ min: 0, max: MAX_MONEY }));
    fc.assert(
      fc.property(amounts, fc.constantFrom('USD', 'JPY', 'KWD', 'CLF'), (amount, currency) => {
        expect(parseMoney(formatMoney(amount, currency), currency)).toBe(amount);
        expect(parseMoney(readableMoney(amount, currency), currency, 'point')).toBe(amount);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

test('the table of currencies has the Caribbean guilder', () => expect(formatMoney(250, 'XCG')).toBe('2.50'));
