import { normalizeName } from '../auction/index.js';
import { listOf, type Rule, text } from '../platform/http/fields.js';
import { invalidField, pointerTo } from '../platform/http/problem.js';

export const SKILL = text(100, 'french');
export const SKILLS = listOf(SKILL, 50);
export const ATTRIBUTE_VALUE = text(100, 'FR');

export const ATTRIBUTE_NAME: Rule = {
  ...text(100, 'country'),
  accepts: (name) => SKILL.accepts(name) && normalizeName(name as string) !== '__proto__',
};

export function normalizeSkills(skills: string[]): string[] {
  return [...new Set(skills.map((skill) => normalizeName(skill)))];
}

/** Refuses two names that differ only in case or form, as keeping either would lose the other. */
export function normalizeKeys<T>(entries: Record<string, T>, pointer: string): Record<string, T> {
  const normalized = new Map<string, T>();
  for (const [name, value] of Object.entries(entries)) {
    const key = normalizeName(name);
    if (normalized.has(key))
      throw invalidField(pointerTo(pointer, name), 'is given twice, in another case or form');
    normalized.set(key, value);
  }
  return Object.fromEntries(normalized);
}
