import { normalizeName } from '../auction/index.js';
import { listOf, mapOf, type Rule, text } from '../infrastructure/http/fields.js';
import { invalidField, pointerTo } from '../infrastructure/http/problem.js';

/** Normalizing can lengthen a name many times over, so the limit holds for both forms. */
function matchable(example: string): Rule {
  const rule = text(100, example);
  return { ...rule, accepts: (value) => rule.accepts(value) && rule.accepts(normalizeName(value as string)) };
}

export const SKILL = matchable('french');
export const SKILLS = listOf(SKILL, 50);
export const ATTRIBUTE_VALUE = matchable('FR');

export const ATTRIBUTE_NAME: Rule = {
  ...matchable('country'),
  accepts: (value) => SKILL.accepts(value) && normalizeName(value as string) !== '__proto__',
};

export const MAX_ATTRIBUTES = 20;
export const ATTRIBUTES = mapOf(ATTRIBUTE_NAME, ATTRIBUTE_VALUE, MAX_ATTRIBUTES);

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
