import assert from 'node:assert/strict';
import { enumerate, findMus, readFormula, smallestMus } from '../../dist/index.js';
import { readLtl } from '../../dist/ltl/read.js';
import { native } from '../../dist/native/addon.js';
import { collect, maskOf, membersOf, minimalSets } from '../support/brute-force.js';
import { randomSource } from '../support/formulas.js';
import { allLassos, holds, randomFormula, textOf, WITH_PAST } from '../support/ltl.js';

const ATOMS = ['p', 'q'];
const SIZE = 6;
const ALL = 2 ** SIZE - 1;
const SHORT_LASSOS = [...allLassos(ATOMS, 3)];

const read = (...lines) => readFormula(Buffer.from(lines.join('\n')), { name: 'f.ltl' });

function randomFormulas(seed, operators) {
  const random = randomSource(seed);
  return Array.from({ length: SIZE }, () => randomFormula(random, ATOMS, 2 + random(3), operators));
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

  it('does so with past and bounded operators', async () => {
    let conflicts = 0;
    for (let seed = 300; seed < 360; seed++) {
      conflicts += !(await checkedVerdicts(randomFormulas(seed, WITH_PAST), `seed ${seed}`)).at(-1);
    }
    assert.ok(conflicts > 20 && conflicts < 58, `${conflicts} conflicts`);
  });

  it('remembers a past that is longer than the loop', async () => {
    const lines = ['p', 'X G !p', 'F (q & Y[40] p)', 'G (q -> !O[0,39] p)'];
    assert.equal((await findMus(await read(...lines))).status, 'satisfiable');
    assert.deepEqual((await findMus(await read('X G !p', 'G F O[0,20] p'))).indices, [0, 1]);
  });

  it('finds the conflicts of comparisons that trying every value does', async () => {
    const RELATIONS = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '=': (a, b) => a === b };
    const NEGATED = { '>=': '<', '>': '<=', '!=': '=' };
    for (let seed = 0; seed < 40; seed++) {
      const random = randomSource(seed);
      const [type, values] = [
        ['real', [-3, -2, -1.5, -1, -0.7, -0.5, -0.2, 0, 0.2, 0.5, 0.7, 1, 1.2, 1.5, 3]],
        ['integer', [-3, -2, -1, 0, 1, 2, 3]],
        ['-1..1', [-1, 0, 1]],
      ][seed % 3];
      const comparisons = Array.from({ length: SIZE }, () => [
        Object.keys({ ...RELATIONS, ...NEGATED })[random(6)],
        [-2, -1, -0.5, 0, 0.5, 1, 1.5][random(7)],
      ]);
      const holdsFor = (x, [relation, number]) =>
        RELATIONS[NEGATED[relation] ?? relation](x, number) !== relation in NEGATED;
      const { mus } = minimalSets(
        Array.from({ length: 2 ** SIZE }, (_, mask) =>
          values.some((x) => membersOf(mask).every((i) => holdsFor(x, comparisons[i]))),
        ),
      );
      const lines = comparisons.map((comparison) => `LTLSPEC G x ${comparison.join(' ')}`);
      const formula = await read(`MODULE main VAR x : ${type};`, ...lines);
      assert.deepEqual((await collect(enumerate(formula))).mus, mus, `seed ${seed}`);
    }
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
