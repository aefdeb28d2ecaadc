import { isSameEmail, normalizeEmail, spellingsOf } from '../../src/formats/email.js';

test.each([
  ['Anna@BÜCHER.example', 'anna@bücher.example'],
  ['anna@XN--BCHER-KVA.example', 'anna@xn--bcher-kva.example'],
  ['anna@xn--bcher-kva.müller.example', 'anna@bücher.müller.example'],
  ['anna@ｍａｉｌ.example', 'anna@mail.example'],
])('%s is stored as %s, where each of its spellings finds it', (given, stored) => {
  expect(normalizeEmail(given)).toBe(stored);
  for (const spelling of spellingsOf(given)) expect(spellingsOf(spelling)).toContain(stored);
});

test.each([
  ['anna@bücher.example', 'anna@bucher.example'],
  ['änna@mail.example', 'xn--nna-pla@mail.example'],
  ['anna@xn--mail-.example', 'anna@mail.example'],
])('%s is not %s', (one, other) => {
  expect(isSameEmail(one, other)).toBe(false);
  expect(spellingsOf(one)).not.toContain(other);
});
