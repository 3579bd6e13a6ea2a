import assert from 'node:assert/strict';
import { findIvc, prove } from '../../dist/index.js';
import { coresByBruteForce, programsWhere, shortestFailure } from './programs.js';
import { canonical, coresOf, modelOf } from './support.js';

const isSafe = (program) => shortestFailure(program) === undefined;
const hasCores = (isWanted) => (program) => isSafe(program) && isWanted(coresByBruteForce(program));
const hasSeveral = hasCores((cores) => cores.length > 1);
const hasLarge = hasCores((cores) => cores.some((core) => core.length > 3));

describe('random Boolean programs, against explicit-state search', () => {
  const families = [
    ['several cores', hasSeveral, 7, {}],
    ['a large core', hasLarge, 5, {}],
    ['several cores, by all-ivcs', hasSeveral, 2, { algorithm: 'all-ivcs' }],
  ];
  families.forEach(([title, isWanted, count, options], family) => {
    it(`lists the cores of programs with ${title}`, async () => {
      for (const program of programsWhere(isWanted, count, 10_000 * family)) {
        const { status, cores } = await coresOf(await modelOf(program.text), options);
        const expected = canonical(coresByBruteForce(program));
        assert.deepEqual([status, cores], ['complete', expected], program.text);
      }
    });
  });

  it('finds one minimal core, and by uc a superset of one', async () => {
    for (const program of programsWhere(hasLarge, 2, 50_000)) {
      const [model, expected] = [await modelOf(program.text), coresByBruteForce(program)];
      const { elements, minimal } = await findIvc(model);
      assert.ok(minimal && canonical(expected).includes(canonical([elements])[0]), program.text);
      const rough = (await findIvc(model, { algorithm: 'uc' })).elements;
      const isInside = (core) => core.every((name) => rough.includes(name));
      assert.ok(expected.some(isInside), program.text);
    }
  });

  it('gives a shortest counterexample', async () => {
    for (const program of programsWhere((program) => shortestFailure(program) > 2, 5)) {
      const { result, counterexample } = await prove(await modelOf(program.text));
      const expected = ['unsafe', shortestFailure(program)];
      assert.deepEqual([result, counterexample.length], expected, program.text);
    }
  });
});
