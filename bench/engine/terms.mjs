import { normalizeName } from 'crewbid';

export function costOf({ minPayment = 0 }, { amount }) {
  return Math.max(amount, minPayment);
}

export function ceilingOf({ budget, maxPayment = budget, maxRate = budget }, { value }) {
  return Math.min(budget, maxPayment, maxRate * value);
}

/** The keys of `skillSlots` that the bid could fill. */
export function skillsOf({ skillSlots }, { skills = [] }) {
  const own = skills.map(normalizeName);
  return Object.keys(skillSlots).filter((skill) => own.includes(normalizeName(skill)));
}

/** The bid's group under an attribute, normalized. */
export function groupOf({ attributes = {} }, attribute) {
  const entry = Object.entries(attributes).find(([name]) => normalizeName(name) === normalizeName(attribute));
  return entry && normalizeName(entry[1]);
}
