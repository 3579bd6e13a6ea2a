import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { findIvc, prove, readModel } from '../../dist/index.js';
import { randomCircuit } from '../support/circuits.js';
import { ExplicitStates } from '../support/explicit-states.js';

const read = (text, name = 'f.aag') => readModel(Buffer.from(text, 'latin1'), { name });
const HELD = 'aag 3 1 1 1 1\n2\n4 6\n4\n6 4 2\nl0 held low\no0 alarm\nc\nanything\n';

describe('reading AIGER', () => {
  const savings = {
    'as it is': (text) => Buffer.from(text),
    'with CRLF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'with blank lines and indentation': (text) => Buffer.from(text.replaceAll('\n', ' \n\n\t')),
    packed: (text) => gzipSync(text),
  };
  for (const [how, save] of Object.entries(savings)) {
    it(how, async () => {
      const { property, result, elements } = await findIvc(await readModel(save(HELD)));
      assert.deepEqual([property, result, elements], ['alarm', 'safe', ['held low']]);
    });
  }

  it("gives invariants in the file's own numbers, however sparse", async () => {
    const rename = (literal) =>
      literal < 2 ? literal : 2 * (1e9 - 7 * (literal >> 1)) + (literal & 1);
    const restore = (literal) => (2 * (1e9 - (literal >> 1))) / 7 + (literal & 1);
    for (let seed = 0; seed < 40; seed++) {
      const circuit = randomCircuit(seed);
      const states = new ExplicitStates(circuit);
      const { invariant } = await prove(await read(circuit.ascii(rename, 1e9)));
      const clauses = invariant?.map((clause) => clause.map(restore));
      assert.equal(clauses !== undefined && states.isInvariant(clauses, true), states.isSafe());
    }
  });

  it('prefers bad states to outputs, and tells apart things of one name', async () => {
    const model = await read('aag 2 0 2 1 0 2\n2 2\n4 4\n1\n2\n4\nb0 x\nb1 x\no0 y\n');
    assert.deepEqual(model.properties, ['x#b0', 'x#b1']);
    await assert.rejects(prove(model, { property: 'o0' }), /no property "o0"/);
  });

  it('checks the bad states beside justice and fairness, which do not bear on them', async () => {
    const liveness = '2\n1\n2\n4\n5\n0\n';
    const symbols = 'b1 second\nj1 live\nf0 fair\n';
    for (const text of [
      `aag 3 1 1 0 1 2 0 2 1\n2\n4 6\n4\n2\n${liveness}6 4 2\n${symbols}`,
      `aig 3 1 1 0 1 2 0 2 1\n6\n4\n2\n${liveness}\x02\x02${symbols}`,
    ]) {
      const model = await read(text);
      assert.match(
        model.warnings.join(),
        /ignores 2 justice properties and 1 fairness constraint$/,
      );
      const verdicts = (await prove(model)).verdicts.map((each) => [each.property, each.result]);
      assert.deepEqual(verdicts, [
        ['b0', 'safe'],
        ['second', 'unsafe'],
      ]);
    }
  });

  it('notes that outputs are taken for bad states, and only then', async () => {
    assert.match((await read(HELD)).warnings.join(), /its output "alarm" is taken for one/);
    assert.match((await read('aag 0 0 0 2 0\n0\n1\n')).warnings.join(), /each of its 2 outputs/);
    assert.deepEqual((await read('aag 0 0 0 1 0 1\n0\n1\n')).warnings, []);
  });

  const faults = [
    ['', 1, /is empty/],
    ['aag 1 1 0 1', 1, /ends where the number of gates/],
    ['aag 1 1 0 0 0\n2\n', 1, /no bad state or output/],
    ['aag 1 1 0 0 0 0 0 1\n2\n1\n2\n', 1, /justice properties; muskit checks safety/],
    ['aag 1 1 0 1 0 0 0 0 1\n2\n2\n2\n', 1, /no bad state, only fairness/],
    ['aag 1 1 0 0 0 1 0 1\n2\n2\n2000000000\n2\n', 6, /ends where a justice property's literal/],
    ['aag 2 1 0 0 0 1 0 0 1\n2\n2\n4\n', 4, /4 is no input, latch or gate/],
    ['aag 1 1 0 0 0 1 0 1\n2\n2\n0\nj1 x\n', 5, /names nothing/],
    ['aag 1 2 0 1 0\n2\n4\n2\n', 1, /1 variables, but 2/],
    ['aag 4294967296 0 0 1 0\n0\n', 1, /too large/],
    ['aig 1000000000 1000000000 0 1 0\n2\n', 1, /at most 2\^24 inputs/],
    ['aig 1000000000 0 1000000000 1 0\n2\n', 3, /file ends where a latch's next state/],
    ['aag 6 1 0 1 1\n10\n12\n12 10 1', 4, /without a line break/],
    ['aag 1 1 0 1 0\n3\n2\n', 2, /negated/],
    ['aag 1 1 0 1 0\n0\n2\n', 2, /constant/],
    ['aag 2 2 0 1 0\n2\n2\n2\n', 3, /defined twice/],
    ['aag 2 1 0 1 0\n2\n4\n', 3, /4 is no input, latch or gate/],
    ['aag 1 1 0 1 0\n2\n6\n', 3, /beyond the header/],
    ['aag 1 1 0 1 0\n2\n-2\n', 3, /expected an output, but found "-2"/],
    ['aag 1 1 0 1 0\n2 2\n2\n', 2, /unexpected "2" after an input/],
    ['aag 2 1 1 1 0\n2\n4 2 2\n4\n', 3, /reset to 0, 1 or its own literal 4/],
    ['aag 2 0 0 1 2\n2\n2 4 1\n4 3 1\n', 4, /depends on itself/],
    ['aag 3 1 0 1 1\n2\n4\n4 2 2\n6 2 2\n', 5, /expected a symbol or a comment/],
    ['aag 1 1 0 1 0\n2\n2\nl0 x\n', 4, /names nothing/],
    ['aig 2 1 0 1 1\n4\n\x02', 3, /gate 1 of 1, at byte 17: the file ends/],
    ['aig 2 1 0 1 1\n4\n\x00\x00', 3, /not before it/],
    ['aig 2 1 0 1 1\n4\n\x02\x03', 3, /not before it/],
    ['aig 2 1 0 1 1\n4\n\xff\xff\xff\xff\xff\xff', 3, /too long/],
  ];
  for (const [text, line, reason] of faults) {
    it(`refuses ${JSON.stringify(text)}`, () =>
      assert.rejects(read(text), { code: 'ERR_MUSKIT_PARSE', file: 'f.aag', line, reason }));
  }

  it('refuses every truncation of a binary file', async () => {
    const bytes = randomCircuit(3, { operations: 40 }).binary();
    assert.ok(bytes.length > 40);
    for (let length = 0; length < bytes.length; length++) {
      const cut = readModel(bytes.subarray(0, length), { name: 'f.aig' });
      await assert.rejects(cut, { code: 'ERR_MUSKIT_PARSE' }, `at ${length}`);
    }
  });
});
