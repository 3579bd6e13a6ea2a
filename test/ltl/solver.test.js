import assert from 'node:assert/strict';
import { enumerate, findMus, readFormula, smallestMus } from '../../dist/index.js';
import { readLtl } from '../../dist/ltl/read.js';
import { native } from '../../dist/native/addon.js';
import { collect, maskOf, membersOf, minimalSets } from '../support/brute-force.js';
import { randomSource } from '../support/formulas.js';
import { allLassos, holds, randomFormula, textOf } from '../support/ltl.js';

const ATOMS = ['p', 'q'];
const SIZE = 6;
const ALL = 2 ** SIZE - 1;
const SHORT_LASSOS = [...allLassos(ATOMS, 3)];

const read = (...lines) => readFormula(Buffer.from(lines.join('\n')), { name: 'f.ltl' });

function randomFormulas(seed) {
  const random = randomSource(seed);
  return Array.from({ length: SIZE }, () => randomFormula(random, ATOMS, 2 + random(3)));
}

/** For each subset, whether it is satisfiable. Each verdict is held against the evaluator. */
async function checkedVerdicts(formulas, label) {
  const problem = await readLtl({ file: label, text: formulas.map(textOf).join('\n') }, () => {});
  const control = new (native().Control)(() => {});
  const checker = problem.open(Int32Array.from(formulas.keys()), {}, { control });
  const satisfiedBy = (lasso) => maskOf(membersOf(ALL).filter((i) => holds(formulas[i], lasso)));
  const shortModels = [...new Set(SHORT_LASSOS.map(satisfiedBy))];
  const verdicts = Array.from({ length: 2 ** SIZE }, (_, mask) => {
    const { isSatisfiable, core, correction } = checker.check(
      Int32Array.from(membersOf(mask)),
      mask % 2 === 0,
    );
    if (isSatisfiable) {
      const { loopStart, letters } = checker.solver.model();
      const namesOf = (nodes) =>
        ATOMS.filter((atom) => nodes.includes(problem.graph.atom(atom) / 2));
      const satisfied = satisfiedBy({ loopStart, letters: letters.map(namesOf) });
      assert.deepEqual(
        [mask & ~satisfied, [...correction]],
        [0, membersOf(ALL ^ satisfied)],
        label,
      );
    } else {
      assert.equal(maskOf(core) & ~mask, 0, label);
      assert.ok(
        shortModels.every((satisfied) => maskOf(core) & ~satisfied),
        label,
      );
    }
    return isSatisfiable;
  });
  checker[Symbol.dispose]();
  control[Symbol.dispose]();
  return verdicts;
}

describe('LTL', () => {
  it('gives lassos that pass a direct evaluator, and conflicts that no short lasso refutes', async () => {
    let conflicts = 0;
    for (let seed = 0; seed < 120; seed++) {
      const verdicts = await checkedVerdicts(randomFormulas(seed), `seed ${seed}`);
      conflicts += !verdicts.at(-1);
    }
    assert.ok(conflicts > 40 && conflicts < 115, `${conflicts} conflicts`);
  });

  it('has the MUSes and MCSes that follow from those verdicts', async () => {
    for (let seed = 200; seed < 225; seed++) {
      const formulas = randomFormulas(seed);
      const { mus, mcs } = minimalSets(await checkedVerdicts(formulas, `seed ${seed}`));
      const formula = await read(...formulas.map(textOf));
      for (const algorithm of ['auto', 'marco', 'remus', 'tome']) {
        const found = await collect(enumerate(formula, { kind: 'both', algorithm }));
        assert.deepEqual(found, { mus, mcs, core: [] }, `seed ${seed}, ${algorithm}`);
      }
    }
  });

  it('tells infinitely often from finally always', async () => {
    const { type, names } = await findMus(await read('G F p', 'q', 'F G !p'));
    assert.deepEqual([type, names], ['mus', ['G F p', 'F G !p']]);
    assert.equal((await findMus(await read('G F p', 'G F !p'))).status, 'satisfiable');
  });

  /** A binary counter from 0, whose only model has a loop of 2 ** bits steps. */
  function counter(bits) {
    const names = Array.from({ length: bits }, (_, i) => `b${i}`);
    const carry = (i) => ['true', ...names.slice(0, i)].join(' & ');
    const steps = names.map((bit, i) => `G (X ${bit} <-> (${bit} xor (${carry(i)})))`);
    return { lines: [names.map((bit) => `!${bit}`).join(' & '), ...steps], isFull: carry(bits) };
  }

  it('takes no bound for an answer', async () => {
    const { lines, isFull } = counter(6);
    assert.equal((await findMus(await read(...lines, `F (${isFull})`))).status, 'satisfiable');
    const { indices } = await smallestMus(await read(...lines, `G !(${isFull})`));
    assert.deepEqual(indices, [1, 2, 3, 4, 5, 6, 7]);
  });

  it('finds a missed deadline far ahead', async () => {
    assert.deepEqual((await findMus(await read(`${'X '.repeat(100)}p`, 'G !p'))).indices, [0, 1]);
  });

  it('ends a hard check at the time-out', async () => {
    const { status, type } = await findMus(await read(...counter(30).lines), { timeout: 200 });
    assert.deepEqual([status, type], ['timeout', 'none']);
  });
});
