import assert from 'node:assert/strict';
import { allCuts, allIvcs, prove } from '../../dist/index.js';
import { programsWhere, shortestFailure } from '../lustre/programs.js';
import { modelOf } from '../lustre/support.js';
import { membersOf, minimalSets, spelled } from '../support/brute-force.js';
import { Circuit, counter, randomCircuit } from '../support/circuits.js';
import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { ExplicitStates } from '../support/explicit-states.js';
import { randomSource } from '../support/formulas.js';

async function setsOf(run) {
  const sets = [];
  for await (const { indices } of run) sets.push(indices);
  assert.equal(run.summary.status, 'complete');
  return spelled(sets);
}

/** A set of elements that is not adequate is like a satisfiable one: cores are MUSes, and cuts MCSes. */
async function assertAsByBruteForce(model, options, size, isAdequate, label) {
  const { mus, mcs } = minimalSets(
    Array.from({ length: 2 ** size }, (_, mask) => !isAdequate(mask)),
  );
  assert.deepEqual(await setsOf(allCuts(model, options)), mcs, label);
  assert.deepEqual(await setsOf(allIvcs(model, options)), mus, label);
  return mcs.some((cut) => cut.includes(' '));
}

/** Constraints that often hold only together, and a bad state that they often exclude. */
function constrainedCircuit(seed) {
  const [circuit, random] = [randomCircuit(seed, { latches: 3 }), randomSource(seed)];
  const pick = () => circuit.input(random(circuit.nodes)) ^ random(2);
  circuit.constraints = Array.from({ length: 4 }, () => circuit.or(pick(), pick()));
  circuit.bads = [circuit.and(pick(), pick())];
  return circuit;
}

const isSafeWith = (circuit, mask) => {
  const constraints = membersOf(mask).map((place) => circuit.constraints[place]);
  return new ExplicitStates(Object.assign(Object.create(circuit), { constraints })).isSafe();
};

describe('cut sets and assumption cores', () => {
  const file = scratchFiles();

  it("are those of brute force over a circuit's latches", async () => {
    let wide = 0;
    for (let seed = 0; seed < 150; seed++) {
      const circuit = randomCircuit(seed, { latches: 5 });
      const { length } = circuit.latches;
      const cutOf = (mask) => membersOf(2 ** length - 1 - mask).map((i) => circuit.latch(i) >> 1);
      const isAdequate = (mask) => new ExplicitStates(circuit, cutOf(mask)).isSafe();
      if (!isAdequate(2 ** length - 1)) continue;
      wide += await assertAsByBruteForce(
        await circuit.model(),
        {},
        length,
        isAdequate,
        `seed ${seed}`,
      );
    }
    assert.ok(wide >= 3, `${wide} had a cut set of several`);
  });

  it("are those of brute force over a circuit's constraints", async () => {
    let wide = 0;
    for (let seed = 0; seed < 200; seed++) {
      const circuit = constrainedCircuit(seed);
      if (!isSafeWith(circuit, 15)) continue;
      const isAdequate = (mask) => isSafeWith(circuit, mask);
      wide += await assertAsByBruteForce(
        await circuit.model(),
        { elements: 'assumptions' },
        4,
        isAdequate,
        `seed ${seed}`,
      );
    }
    assert.ok(wide >= 10, `${wide} had a cut set of several`);
  });

  it("are those of brute force over Lustre's equations", async () => {
    const isWanted = (program) =>
      !shortestFailure(program) && !shortestFailure(program, 62) && shortestFailure(program, 48);
    for (const program of programsWhere(isWanted, 2)) {
      const isAdequate = (mask) => !shortestFailure(program, mask);
      await assertAsByBruteForce(await modelOf(program.text), {}, 6, isAdequate, program.text);
    }
  });

  it("are those of brute force over Lustre's assertions", async () => {
    const withOnly = (program, mask) => ({
      ...program,
      assertions: membersOf(mask).map((i) => program.assertions[i]),
    });
    const isWanted = (program) =>
      !shortestFailure(program) && shortestFailure(withOnly(program, 1));
    for (const program of programsWhere(isWanted, 4, 0, 4)) {
      const isAdequate = (mask) => !shortestFailure(withOnly(program, mask));
      await assertAsByBruteForce(
        await modelOf(program.text),
        { elements: 'assumptions' },
        4,
        isAdequate,
        program.text,
      );
    }
  });

  it('leave out a set whose check had no answer', async () => {
    const circuit = counter(41);
    circuit.latches[40].next = circuit.latch(40);
    const run = allCuts(await circuit.model(), { checkTimeout: 20, limit: 50 });
    for await (const { indices } of run) assert.ok(indices.includes(40) && indices.length > 1);
    assert.equal(run.summary.properties[0].cuts.complete, false);
  });

  it('are named where the constraints clash', async () => {
    const circuit = new Circuit(2, [0]);
    const [a, b, later] = [circuit.input(0), circuit.input(1), circuit.latch(0)];
    circuit.latches[0].next = 1;
    circuit.constraints = [a, b, circuit.and(later, a) ^ 1];
    circuit.bads = [later];
    circuit.symbols = ['c0 always_a'];
    assert.match(
      (await prove(await circuit.model())).warnings[0],
      /step 1.*; always_a and c2 clash$/,
    );
    const text =
      'node n(a, b : bool) returns (ok : bool); let ok = false;\nassert a;\nassert b; assert not a;\n--%PROPERTY ok;\ntel';
    assert.match(
      (await prove(await modelOf(text))).warnings[0],
      /; assert@2 and assert@3:\d+ clash$/,
    );
  });

  it('are written as JSON Lines, and reported', async () => {
    const { stdout } = await muskit(['ivc', 'examples/arbiter.aag', '--cuts', '--json']);
    const cuts = jsonLinesOf(stdout).filter(({ type }) => type === 'cut');
    assert.deepEqual(
      cuts.toSorted((a, b) => a.elements[0].localeCompare(b.elements[0])),
      ['grant_a', 'grant_b', 'turn_a', 'turn_b'].map((name) => ({
        type: 'cut',
        property: 'both_granted',
        elements: [name],
      })),
    );
    const page = await muskit(['report', 'examples/arbiter.aag', file('cuts.jsonl', stdout)]);
    assert.match(page.stdout, /4 minimal cut sets in all/);
  });
});
