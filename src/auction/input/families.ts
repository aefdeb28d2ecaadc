import type { Family } from '../constraints/family.js';
import { entriesByName, NameIndex, normalizeName } from '../names.js';
import { sequence } from '../pool.js';
import type { Terms } from '../types.js';
import { zeros } from '../workspace.js';
import { isList, isRecord } from './checks.js';
import type { IssueList } from './issues.js';

/** Checks the skills of each bid in turn, and gathers those that have slots. */
export class SkillReader {
  readonly names: string[];
  private readonly capacities: number[];
  private readonly index: NameIndex;
  private readonly starts: Int32Array;
  private groups: Uint16Array;
  private size = 0;

  constructor(
    { skillSlots = {} }: Terms,
    bidCount: number,
    private readonly issues: IssueList,
  ) {
    const slots = entriesByName(skillSlots).filter(([, count]) => count > 0);
    this.names = slots.map(([name]) => name);
    this.capacities = slots.map(([, count]) => count);
    this.index = new NameIndex(this.names);
    this.starts = zeros(Int32Array, bidCount + 1);
    this.groups = zeros(Uint16Array, bidCount);
  }

  read(bid: number, skills: unknown): void {
    if (isList(skills)) {
      for (let place = 0; place < skills.length; place++) {
        const skill = skills[place];
        if (typeof skill === 'string') this.add(skill);
        else this.issues.add(['bids', bid, 'skills', place], 'must be a string');
      }
    } else if (skills !== undefined) {
      this.issues.add(['bids', bid, 'skills'], 'must be a list of strings');
    }
    this.starts[bid + 1] = this.size;
  }

  toFamily(): Family {
    return { capacities: this.capacities, starts: this.starts, groups: this.groups };
  }

  private add(skill: string): void {
    const group = this.names.length > 0 ? this.index.indexOf(skill) : -1;
    if (group < 0) return;
    if (this.size === this.groups.length) {
      const grown = zeros(Uint16Array, 4 * this.size);
      grown.set(this.groups);
      this.groups = grown;
    }
    this.groups[this.size++] = group;
  }
}

/** In every quota, group 0 is the unlimited one: workers without the attribute or in a group that is not listed. */
interface Quota {
  index: NameIndex;
  capacities: number[];
  groups: Uint16Array;
  lastBid: number;
  lastGroup: string;
}

/** Checks the attributes of each bid in turn, and finds its group under every quota. */
export class AttributeReader {
  private readonly index: NameIndex;
  private readonly quotas: Quota[];

  constructor(
    { quotas = {} }: Terms,
    private readonly bidCount: number,
    private readonly issues: IssueList,
  ) {
    const entries = entriesByName(quotas);
    this.index = new NameIndex(entries.map(([attribute]) => attribute));
    this.quotas = entries.map(([, counts]) => {
      const listed = entriesByName(counts);
      return {
        index: new NameIndex(listed.map(([name]) => name)),
        capacities: [bidCount, ...listed.map(([, count]) => count)],
        groups: zeros(Uint16Array, bidCount),
        lastBid: -1,
        lastGroup: '',
      };
    });
  }

  read(bid: number, attributes: unknown): void {
    if (attributes === undefined) return;
    if (!isRecord(attributes)) {
      return this.issues.add(['bids', bid, 'attributes'], 'must be an object of strings');
    }
    for (const attribute of Object.keys(attributes)) {
      const group = attributes[attribute];
      if (typeof group === 'string') this.add(bid, attribute, group);
      else this.issues.add(['bids', bid, 'attributes', attribute], 'must be a string');
    }
  }

  toFamilies(): Family[] {
    if (this.quotas.length === 0) return [];
    const starts = sequence(this.bidCount + 1);
    return this.quotas.map(({ capacities, groups }) => ({ capacities, starts, groups }));
  }

  private add(bid: number, attribute: string, group: string): void {
    const place = this.quotas.length > 0 ? this.index.indexOf(attribute) : -1;
    if (place < 0) return;
    const quota = this.quotas[place];
    if (quota.lastBid === bid && normalizeName(quota.lastGroup) !== normalizeName(group)) {
      this.issues.add(
        ['bids', bid, 'attributes', attribute],
        'contradicts another spelling of this attribute',
      );
    }
    quota.lastBid = bid;
    quota.lastGroup = group;
    quota.groups[bid] = quota.index.indexOf(group) + 1;
  }
}
