// Random questions about the small formulas, and their answers by brute force.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { minimalSets, satisfiability } from './brute-force.js';

/** Variable 7 is in no formula. */
const literal = fc.integer({ min: -7, max: 7 }).filter(Boolean);
const choice = fc.oneof(literal, fc.record({ literal, weight: fc.nat(6) }));

export const questionsOn = ({ soft }) =>
  fc.record(
    {
      assume: fc.array(literal, { maxLength: 2 }),
      choices: fc.array(choice, { maxLength: 4 }),
      hard: fc.oneof(fc.constant('all'), fc.uniqueArray(fc.nat(soft.length - 1), { maxLength: 3 })),
    },
    { requiredKeys: [] },
  );

/** A formula small enough to take choices too, with a question or with several. */
export const withQuestions = (formulas, count) =>
  formulas
    .map(({ hard, soft }) => ({ hard, soft: soft.slice(0, 8) }))
    .chain((problem) =>
      fc.tuple(
        fc.constant(problem),
        fc.array(questionsOn(problem), { minLength: count, maxLength: count }),
      ),
    );

/** The plain problem that a question makes of one. A hard constraint leaves an empty group. */
export function asked({ hard: always, soft }, { assume = [], choices = [], hard = [] }) {
  const isHard = (_, index) => hard === 'all' || hard.includes(index);
  return {
    hard: [
      ...always,
      ...soft.filter(isHard).flatMap(({ clauses }) => clauses),
      ...assume.map((each) => [each]),
    ],
    soft: [
      ...soft.map((group, index) => (isHard(group, index) ? { ...group, clauses: [] } : group)),
      ...choices.map((each) => ({ clauses: [[each.literal ?? each]], weight: each.weight ?? 1 })),
    ],
  };
}

const membersOf = (text) => (text === '' ? [] : text.split(' ').map(Number));

/** Judges the results of the calls for one set. `table` may stand in for a problem's clauses. */
export function judgeOf(plain, table = satisfiability(plain)) {
  const { mus, mcs, isSatisfiable } = minimalSets(table);
  const weightOf = (set) => set.reduce((sum, index) => sum + (plain.soft[index].weight ?? 1), 0);
  const lightest = (sets) => Math.min(...sets.map((text) => weightOf(membersOf(text))));

  function assertModel({ model, indices }) {
    if (!plain.hard) return;
    const kept = plain.soft.filter((_, index) => !indices.includes(index));
    assert.equal(new Set(model.map(Math.abs)).size, model.length);
    for (const clause of [...plain.hard, ...kept.flatMap(({ clauses }) => clauses)]) {
      assert.ok(
        clause.some((each) => model.includes(each)),
        `the model misses ${clause}`,
      );
    }
  }
  function findMus(result) {
    assert.equal(result.status, isSatisfiable ? 'satisfiable' : 'complete');
    if (!isSatisfiable) assert.ok(result.type === 'mus' && mus.includes(result.indices.join(' ')));
  }
  function findMcs(result) {
    assert.equal(result.status, isSatisfiable ? 'satisfiable' : 'complete');
    assert.equal(result.hardConflict, !table[0]);
    if (!table[0]) return assert.equal(result.type, 'none');
    if (!isSatisfiable) assert.ok(result.type === 'mcs' && mcs.includes(result.indices.join(' ')));
    assertModel(result);
  }
  const least = (judge, sets) => (result) => {
    judge(result);
    if (sets.length === 0) return;
    const found = [result.weight, result.lowerBound, weightOf(result.indices)];
    assert.deepEqual(found, Array(3).fill(lightest(sets)));
  };
  /** What is dropped when each constraint in turn is kept if it can be. */
  function preferred() {
    let kept = 0;
    return [...plain.soft.keys()].filter((index) => {
      if (table[kept | (1 << index)]) kept |= 1 << index;
      return !((kept >> index) & 1);
    });
  }
  return {
    ...{ sets: { mus, mcs, core: [] }, isSatisfiable, assertModel, findMus, findMcs },
    smallestMus: least(findMus, mus),
    smallestMcs: least(findMcs, mcs),
    ordered(result) {
      findMcs(result);
      if (table[0]) assert.deepEqual(result.indices, preferred());
    },
  };
}

export const SINGLE_CALLS = ['findMus', 'findMcs', 'smallestMus', 'smallestMcs'];
