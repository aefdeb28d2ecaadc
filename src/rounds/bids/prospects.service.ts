import { Injectable } from '@nestjs/common';
import { ceilingOf } from '../../auction/defaults.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import type { Page } from '../../infrastructure/http/page.js';
import { notFound, reasonOf } from '../../infrastructure/http/problem.js';
import type { Score } from '../../tasks/accuracy.js';
import { isVisibleTo, whyIneligible, whyUntested } from '../../tasks/eligibility.js';
import { readStandings, ROUND_RULES, type RoundRules, type Standing } from '../../tasks/standings.js';
import type { Requirements } from '../../tasks/requirements.js';
import { traitsOf } from '../../tasks/traits.js';
import { wayOf } from '../../tasks/ways.js';
import { whyNoPlace } from '../first-come/seats.js';
import { listRounds, type Sieve } from '../round-list.js';
import { termsOf } from '../round-view.js';
import type { RoundFilter } from '../rounds.dto.js';
import { RoundsService } from '../rounds.service.js';
import type { RoundView } from '../views.dto.js';
import { hasSlot, skillsWithSlots } from './warning.js';

const MOST_SCANNED = 500;

/** What a round holds for one worker. */
export interface Prospect {
  /** Why they cannot win it, in a sentence. */
  obstacle?: string;
  needsTest: boolean;
  score: Score | null;
  /** For a place, or a lot. */
  highestPayment: number;
  hasBid: boolean;
}

export interface Opening extends Prospect {
  round: RoundView;
}

type Judged = RoundRules & Pick<Round, 'terms' | 'taken' | 'placeCount' | 'maxBids'>;

@Injectable()
export class ProspectsService {
  constructor(
    private readonly db: Database,
    private readonly rounds: RoundsService,
  ) {}

  async get(worker: Caller, id: string): Promise<Opening> {
    const round = await this.rounds.get(worker, id);
    const judged = await this.db.round.findMany({
      where: { id },
      select: { ...ROUND_RULES, terms: true, taken: true, placeCount: true, maxBids: true },
    });
    const prospect = (await this.judge(worker, judged)).get(id);
    if (!prospect) throw notFound('round');
    return { round, ...prospect };
  }

  /** The open rounds that the worker could win, or else those that they may see and could not. */
  async list(worker: Caller, filter: RoundFilter, couldWin: boolean): Promise<Page<Opening>> {
    const prospects = new Map<string, Prospect>();
    const keep: Sieve['keep'] = async (rounds) => {
      for (const [id, prospect] of await this.judge(worker, rounds))
        if (couldWin === (prospect.obstacle === undefined)) prospects.set(id, prospect);
      return rounds.filter(({ id }) => prospects.has(id));
    };
    const page = await listRounds(
      this.db,
      worker,
      { ...filter, status: 'open', include: 'firstCome' },
      { keep, mostScanned: MOST_SCANNED },
    );
    return { ...page, data: page.data.map((round) => ({ round, ...prospects.get(round.id)! })) };
  }

  /** It leaves out the rounds that are hidden from the worker. */
  private async judge(worker: Caller, rounds: Judged[]): Promise<Map<string, Prospect>> {
    const { standings } = await readStandings(this.db, rounds, [worker.id]);
    return new Map(
      standings.flatMap((standing) => {
        const round = rounds.find(({ id }) => id === standing.roundId)!;
        return isVisibleTo(round, standing) ? [[round.id, prospectOf(round, standing)]] : [];
      }),
    );
  }
}

function prospectOf(round: Judged, standing: Standing): Prospect {
  const { value, skills } = standing.bid ?? traitsOf(round, standing);
  return {
    obstacle: obstacleOf(round, standing, skills) ?? tooLittleValue(round, standing, value),
    needsTest: whyUntested(round, standing) !== undefined,
    score: standing.score?.isTested ? standing.score : null,
    highestPayment: ceilingOf(termsOf(round), value),
    hasBid: wayOf(round) === 'bids' && typeof standing.bid?.amount === 'number',
  };
}

/** A test that is still to be taken may raise their value. */
function tooLittleValue(round: Judged, standing: Standing, value: number): string | undefined {
  const terms = termsOf(round);
  if (whyUntested(round, standing) || ceilingOf(terms, value) >= (terms.minPayment ?? 0)) return undefined;
  return `This job’s pay is for workers with a higher ${round.brief.valuation === 'accuracy' ? 'score' : 'rating'} than yours.`;
}

function obstacleOf(round: Judged, standing: Standing, skills: string[]): string | undefined {
  const unmet = whyIneligible(round, standing);
  if (unmet) return reasonOf(unmet);
  const terms = termsOf(round);
  if (!hasSlot(terms, skills)) {
    const wanted = [...skillsWithSlots(terms.skillSlots!)].join(', ');
    const verified = (round.brief.requirements as Requirements).verifiedSkillsOnly ? 'verified ' : '';
    return `You need one of these ${verified}skills${standing.bid ? ', and had none when you first bid' : ''}: ${wanted}.`;
  }
  if (round.firstCome) return whyNoPlace(round, standing);
  return standing.bid || round.placeCount < round.maxBids
    ? undefined
    : 'The round has all the bids that it can take.';
}
