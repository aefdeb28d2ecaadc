import { Injectable } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Item, WorkerTest } from '../../infrastructure/database/generated/client.js';
import { lockName } from '../../infrastructure/database/lock.js';
import type { Change } from '../../infrastructure/http/caller.js';
import {
  invalidField,
  notFound,
  Problem,
  RequirementNotMet,
  type Unmet,
} from '../../infrastructure/http/problem.js';
import { latestBrief } from '../../tasks/briefs/versions.js';
import { isVisibleTo, whyIneligible } from '../../tasks/eligibility.js';
import { findableRounds } from '../../tasks/findable-rounds.js';
import { inputWithout } from '../../tasks/hidden-fields.js';
import { readStandings, type RoundRules } from '../../tasks/standings.js';
import { areSameLabels } from '../../tasks/labels.js';
import { statusAt } from '../../tasks/round-status.js';
import { type ItemResult, refuseBadResults } from '../given-results.js';
import { itemIdOf, itemNumberOf } from '../items.dto.js';
import { questionOf } from '../question.js';
import { secretRandom, shuffle } from '../random.js';
import type { ScoreView, TestView } from './test.dto.js';

@Injectable()
export class TestService {
  async handOut({ tx, caller, id: taskId }: Change): Promise<TestView> {
    const { instructions } = await latestBrief(tx, (await findTestingRound(tx, caller.id, taskId)).chainId);
    const task = await tx.task.findUniqueOrThrow({
      where: { id: taskId },
      select: { labels: true, testNumbers: true, hiddenFields: true },
    });
    const data = { taskId, workerId: caller.id, itemNumbers: shuffle(task.testNumbers, secretRandom) };
    const test = (await lockTest(tx, caller.id, taskId)) ?? (await tx.workerTest.create({ data }));
    const items = (await itemsOf(tx, test)).map(({ input }, place) => ({
      id: itemIdOf(test.id, place + 1),
      input: inputWithout(input, task.hiddenFields),
    }));
    return { instructions, labels: task.labels, items };
  }

  async score({ tx, caller, id: taskId }: Change, given: ItemResult[]): Promise<ScoreView> {
    const test = await lockTest(tx, caller.id, taskId);
    if (!test) throw notFound('test of yours. Get it with POST first');
    const { labels } = await tx.task.findUniqueOrThrow({ where: { id: taskId }, select: { labels: true } });
    const asked = test.itemNumbers.length;
    const positions = given.map(({ id }) => itemNumberOf(id, test.id));
    refuseBadResults(
      given,
      positions,
      new Set(test.itemNumbers.map((_, place) => place + 1)),
      labels,
      'test',
    );
    if (given.length < asked) throw invalidField('/results', `must answer all ${asked} items`);
    const results = test.itemNumbers.map((_, place) => given[positions.indexOf(place + 1)].result as string);

    if (test.rightCount !== null) {
      if (areSameLabels(results, test.results)) return { asked, right: test.rightCount };
      throw new Problem(
        'wrong_state',
        `The test can be taken once, and you had ${test.rightCount} of ${asked} right.`,
      );
    }
    const [question, items] = [questionOf({ labels }), await itemsOf(tx, test)];
    const right = items.filter(({ known }, place) => question.isRight(results[place], known)).length;
    await tx.workerTest.updateMany({
      where: { taskId, workerId: caller.id },
      data: { results, rightCount: right },
    });
    return { asked, right };
  }
}

/** Finds an open round with a test, whose requirements the worker meets if their score is left aside. */
async function findTestingRound(tx: Transaction, workerId: string, taskId: string): Promise<RoundRules> {
  let [isSeen, hasTest] = [false, false];
  let obstacle: Unmet | undefined;
  for await (const rounds of findableRounds(tx, taskId)) {
    const { standings, now } = await readStandings(tx, rounds, [workerId]);
    for (const round of rounds) {
      const standing = { ...standings.find(({ roundId }) => roundId === round.id)!, score: null };
      if (!isVisibleTo(round, standing)) continue;
      isSeen = true;
      hasTest ||= round.brief.testItems !== null;
      if (round.brief.testItems === null || statusAt(round, now) !== 'open') continue;
      const refusal = whyIneligible(round, standing);
      if (!refusal) return round;
      obstacle ??= refusal;
    }
  }
  if (!isSeen) throw notFound('task');
  if (!hasTest) throw new Problem('wrong_state', 'The task has no test. You can bid without one.');
  throw obstacle
    ? new RequirementNotMet(obstacle)
    : new Problem('round_not_open', 'The test is given while a round of the task is open.');
}

async function lockTest(tx: Transaction, workerId: string, taskId: string): Promise<WorkerTest | null> {
  await lockName(tx, `test ${taskId} ${workerId}`);
  return tx.workerTest.findUnique({ where: { taskId_workerId: { taskId, workerId } } });
}

async function itemsOf(tx: Transaction, { taskId, itemNumbers }: WorkerTest): Promise<Item[]> {
  const items = await tx.item.findMany({ where: { taskId, number: { in: itemNumbers } } });
  return itemNumbers.map((number) => items.find((item) => item.number === number)!);
}
