import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { findIvc, prove, readModel, toVcd } from '../../dist/index.js';
import { Circuit } from '../support/circuits.js';
import { inProject, muskit, scratchFiles } from '../support/cli.js';

/** A latch that stays 0, which is bad, and a free latch that an input gives its first value. */
function small() {
  const circuit = new Circuit(2, [0, 0]);
  circuit.latches[1].next = circuit.latch(1);
  circuit.bads = [circuit.latch(0), circuit.input(1)];
  circuit.constraints = [circuit.input(0)];
  return circuit.binary();
}

const MAP = 'input 0 0 go\ninit 1 3 core.r\ninvlatch 0 1 core.r\nlatch 1 3 core.r\nninitff 1\n';
const WITNESS_MAP = JSON.stringify({
  version: 'Yosys Witness Aiger map',
  latch_count: 2,
  input_count: 2,
  inputs: [{ input: 0, offset: 0, path: ['\\go'] }],
  asserts: [['\\core', '\\stays_set'], ['$assert$1']],
  assumes: [['\\goes']],
});
const read = (...maps) => readModel(small(), { map: maps.map((map) => Buffer.from(map)) });

describe("Yosys's maps", () => {
  const file = scratchFiles();

  it('name properties, latches, assumptions and the signals of a trace', async () => {
    const model = await read(MAP, WITNESS_MAP);
    assert.deepEqual(model.properties, ['core.stays_set', 'b1']);
    assert.deepEqual((await findIvc(model)).elements, ['core.r[1]']);
    const { counterexample } = await prove(model, { property: 'b1' });
    assert.deepEqual(counterexample.signals, [
      { name: 'go', values: ['1'] },
      { name: 'core.r[3:1]', values: ["'b1x1"] },
    ]);
    assert.match(toVcd(model, counterexample), /module core \$end\n\$var wire 3 \w+ r \[3:1\]/);
    assert.throws(() => toVcd(model, { witness: '1\nb0\n0\n1\n.\n' }), /one of this circuit/);
  });

  it("give a clause the sign of the design's bit", async () => {
    const files = [file('f.aig', small()), '--map', file('f.aim', MAP)];
    const { stdout } = await muskit(['invariant', ...files, '--standalone', '--explain']);
    assert.match(stdout, /^v 7 0\nc {3}core\.r\[1\]$/m);
  });

  for (const [map, reason] of [
    ['latch 2 0 r', /another circuit: there is no latch 2/],
    ['\n', /this map is empty/],
    ['latch r', /expected a line of Yosys's map/],
    ['{"version":', /no witness map/],
    [
      WITNESS_MAP.replace('"latch_count":2', '"latch_count":3'),
      /it has 3 latches, and the circuit 2/,
    ],
  ]) {
    it(`are refused with ${reason}`, () =>
      assert.rejects(read(map), { code: 'ERR_MUSKIT_PARSE', reason }));
  }

  if (spawnSync('yosys', ['-V']).error || spawnSync('vcd2fst', ['-h']).error) {
    it("lead to waves that Yosys replays: left out, because yosys or GTKWave's vcd2fst is missing");
    return;
  }

  it('lead to waves that Yosys replays on the Verilog', async () => {
    symlinkSync(inProject('examples'), file('examples'));
    const options = { cwd: dirname(file('examples')), encoding: 'utf8', stdio: 'pipe' };
    execFileSync('yosys', ['-q', 'examples/credits.ys'], options);
    const maps = ['aim', 'ywa'].flatMap((ending) => ['--map', file(`credits.${ending}`)]);
    const waves = file('full.vcd');
    await muskit([
      'prove',
      file('credits.aig'),
      ...maps,
      '--property',
      'never_full',
      '--output',
      waves,
    ]);
    const script =
      'read_verilog -sv -formal examples/credits.sv; prep; sim -r full.vcd -scope top -sim-cmp';
    const replay = () => execFileSync('yosys', ['-p', script], options);
    assert.match(replay(), /Assert .* failed/);
    writeFileSync(waves, readFileSync(waves, 'utf8').replace('b010', 'b111'));
    assert.throws(replay, /Signal difference/);
  });
});
