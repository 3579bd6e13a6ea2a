import assert from 'node:assert/strict';
import { findIvc, prove, readModel } from '../../dist/index.js';
import { inProject, jsonLinesOf, muskit } from '../support/cli.js';
import { withEachSolver } from '../support/smt.js';
import { canonical, coresOf, modelOf } from './support.js';

const SWITCH = inProject('examples/altitude-switch.lus');

const node = (inputs, locals, body) =>
  modelOf(`node main(${inputs}) returns (ok : bool); var ${locals};
    let ${body} --%PROPERTY ok; tel`);

/** No k makes `ok` k-inductive: it needs to know that the tokens are conserved. */
const TOKENS = `
  moves = go and (false -> pre left > 0);
  left = start -> pre left - (if moves then 1 else 0);
  right = 0 -> pre right + (if moves then 1 else 0);
  total = start -> pre total;
  ok = right <= total;
  assert start >= 0;`;

withEachSolver('Lustre proofs', (smtSolver) => {
  it("gives the altitude switch the paper's two cores", async () => {
    const { status, cores, properties } = await coresOf(await readModel(SWITCH), { smtSolver });
    const shared = ['one_below', 'doi_on', 'on_p'];
    assert.equal(status, 'complete');
    assert.deepEqual(cores, canonical(['a1_below', 'a2_below'].map((name) => [name, ...shared])));
    assert.deepEqual(properties[0].analysis.irrelevant, ['a1_above', 'a2_above', 'both_above']);
  });

  it('finds the lemmas that induction lacks', async () => {
    const model = await node(
      'go : bool; start : int',
      'moves : bool; left, right, total : int',
      TOKENS,
    );
    const { status, cores } = await coresOf(model, { smtSolver });
    assert.deepEqual([status, cores], ['complete', ['left moves ok right total']]);
  });
});

describe('Lustre lemmas', () => {
  it('may come from another property, which does not join the core', async () => {
    const body = `n = 0 -> pre n + 1; square = 0 -> pre square + 2 * n - 1;
      ok = square <> n * n + 1000 * n + 1; lemma = square = n * n and n >= 0; --%PROPERTY lemma;`;
    const model = await node('', 'n, square : int; lemma : bool', body);
    const { result, elements } = await findIvc(model, { property: 'ok', algorithm: 'uc' });
    assert.deepEqual([result, elements], ['safe', ['n', 'square', 'ok']]);
  });
});

describe('Lustre counterexamples', () => {
  it('show each step in the types of the model', async () => {
    const model = await modelOf(`type light = enum { RED, GREEN };
      node main(go : bool) returns (ok : bool); var l : light; r : real; unused : int;
      let l = if go then GREEN else RED; r = 1.0 -> pre r / -3.0; unused = 0;
        ok = true -> not (pre l = RED and l = GREEN and r < 0.0); --%PROPERTY ok; tel`);
    const { result, counterexample } = await prove(model);
    assert.equal(result, 'unsafe');
    assert.deepEqual(counterexample.signals, [
      { name: 'go', values: ['false', 'true'] },
      { name: 'l', values: ['RED', 'GREEN'] },
      { name: 'r', values: ['1', '-1/3'] },
      { name: 'ok', values: ['true', 'false'] },
    ]);
  });

  it('may be hundreds of steps long', async () => {
    const body = 'n = if hold then (0 -> pre n) + 1 else 0; ok = n < 300;';
    const { counterexample } = await prove(await node('hold : bool', 'n : int', body));
    const [hold, n] = counterexample.signals.map(({ values }) => values);
    assert.deepEqual([hold.slice(-300), n.at(-1)], [Array(300).fill('true'), '300']);
  });

  it('are not taken from rounded arithmetic', async () => {
    const body = 'x = 0.0 -> pre x + 0.1; n = 0.0 -> pre n + 1.0; ok = n = 10.0 => x = 1.0;';
    const { result, lemmas } = await prove(await node('', 'x, n : real', body));
    assert.equal(result, 'safe');
    assert.ok(lemmas.some((lemma) => /\bx\b/.test(lemma)));
  });
});

describe('Lustre elements', () => {
  const annotated = () =>
    node('i : int', 'a, b : int', 'a = i;\nb = a + 1; ok = b > i; --%IVC b, a;');

  it('are those annotated, or else all, and have their lines', async () => {
    const { cores, elements } = await coresOf(await annotated());
    assert.deepEqual(cores, ['a b']);
    assert.deepEqual(elements, [
      { name: 'a', line: 2 },
      { name: 'b', line: 3 },
    ]);
    assert.deepEqual((await coresOf(await annotated(), { allAssigned: true })).cores, ['a b ok']);
  });

  it('keep their type when their equation is removed', async () => {
    const model = await node('', 's : subrange [0, 3] of int', 's = 1; ok = s < 4; --%IVC s;');
    assert.deepEqual((await coresOf(model)).cores, ['']);
  });

  it('count when only an assertion links them to the property', async () => {
    const model = await node('i : int', 'big : bool', 'big = i > 5; assert big; ok = i > 0;');
    assert.deepEqual((await coresOf(model)).cores, ['big ok']);
  });

  it('are not called minimal after a check that ran out of time', async () => {
    // Without `small`, the first failure is a million million steps away.
    const body = 'n = 0 -> pre n + 1; small = true; ok = small or n < 1000000000000; --%IVC small;';
    const model = await node('', 'n : int; small : bool', body);
    const { status, elements, minimal } = await findIvc(model, { checkTimeout: 300 });
    assert.deepEqual([status, elements, minimal], ['approximate', ['small'], false]);
  });
});

describe('vacuous Lustre proofs', () => {
  const warningsOf = async (body) => {
    const model = await node('i : int', 'n : int', `${body} ok = n < 3;`);
    const { result, warnings } = await prove(model);
    assert.equal(result, 'safe');
    return [...model.warnings, ...warnings].join('\n');
  };

  it('are told by their cause', async () => {
    assert.match(
      await warningsOf('n = i; assert i > 9 and i < 9;'),
      /assertions are contradictory, /,
    );
    assert.match(
      await warningsOf('n = 0 -> pre n + 1; assert n <> 2;'),
      /contradictory after step 1/,
    );
    assert.match(
      await warningsOf('n = n + 1;'),
      /^test.lus:2:9: algebraic loop.*: n -> n\n.*vacuous/,
    );
    assert.equal(await warningsOf('n = i; assert i < 0;'), '');
  });
});

describe('muskit on Lustre', () => {
  it('lists cores as JSON Lines', async () => {
    const { status, stdout } = await muskit(['ivc', '--all', '--json', SWITCH]);
    const lines = jsonLinesOf(stdout);
    const sizes = lines.filter(({ type }) => type === 'ivc').map(({ elements }) => elements.length);
    assert.deepEqual([status, sizes, lines.at(-1).status], [0, [4, 4], 'complete']);
  });

  it('names the place of a mistake', async () => {
    const input = 'node main() returns (ok : bool);\nlet ok = 1; tel';
    const { status, stderr } = await muskit(['prove', '-'], { input });
    assert.equal(status, 1);
    assert.match(stderr, /:2:5: expected type bool, but found int/);
  });
});
