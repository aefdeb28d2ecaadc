// An international domain has two spellings, in Unicode and in punycode, and browsers send the second.
import { domainToASCII, domainToUnicode } from 'node:url';

/** The form in which an address is stored. It keeps whichever of the two spellings was given. */
export function normalizeEmail(email: string): string {
  const given = email.normalize('NFC').toLowerCase();
  const spellings = bothSpellings(given);
  return spellings.includes(given) ? given : spellings[1];
}

/** Every form in which this address may be stored. The first is the same for all of them. */
export function spellingsOf(email: string): string[] {
  const given = email.normalize('NFC').toLowerCase();
  return [...new Set([...bothSpellings(given), given])];
}

export function isSameEmail(a: string | null, b: string | null): boolean {
  return a && b ? spellingsOf(a)[0] === spellingsOf(b)[0] : a === b;
}

function bothSpellings(email: string): [ascii: string, unicode: string] {
  const start = email.lastIndexOf('@') + 1;
  const [name, domain] = [email.slice(0, start), domainToASCII(email.slice(start))];
  const unicode = domainToUnicode(domain);
  // Malformed punycode can decode to another domain's name.
  return name && domain && domainToASCII(unicode) === domain
    ? [name + domain, name + unicode]
    : [email, email];
}
