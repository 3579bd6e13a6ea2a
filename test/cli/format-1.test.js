// Results as the first release wrote them. Users have such files, so these are never made again.

import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { inProject, jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';

const stored = (name) => inProject(`test/cli/format-1/${name}`);

describe('stored results of format 1', () => {
  const scratch = scratchFiles();

  for (const name of ['stopped.jsonl', 'stopped.txt']) {
    it(`are resumed and verified: ${name}`, async () => {
      const results = scratch(name);
      copyFileSync(stored(name), results);
      await muskit(['enumerate', stored('rules.cnf'), '--resume', results]);
      assert.ok(readFileSync(results, 'utf8').startsWith(readFileSync(stored(name), 'utf8')));
      const { stdout } = await muskit(['verify', stored('rules.cnf'), results]);
      assert.equal(stdout, 'c 2 sets checked: all right\n');
    });
  }

  // The first latch of the ring resets to 1, and these files do not complement it.
  const oneToken = ['5 7', '5 9', '7 9'];
  for (const [file, pla, flags, expected] of [
    ['circuit.aag', 'circuit.pla', [], ['3']],
    ['ring.aag', 'ring.pla', ['--standalone'], oneToken],
    ['ring.aag', 'ring-proof.pla', ['--standalone'], oneToken],
  ]) {
    it(`keep their meaning as invariants: ${pla}`, async () => {
      const args = ['invariant', stored(file), '--from', stored(pla), '--json', ...flags];
      const [, { result }, { clauses }, { warnings }] = jsonLinesOf((await muskit(args)).stdout);
      const texts = clauses.map((clause) => clause.join(' ')).sort();
      assert.deepEqual([result, texts, warnings], ['safe', expected, undefined]);
    });
  }

  for (const [file, results, expected] of [
    ['rules.cnf', 'stopped.jsonl', /4 constraints:\s1 conflict/],
    ['model.lus', 'cores.jsonl', /2 minimal cores/],
    ['circuit.aag', 'invariant.jsonl', /to\s1\sclauses/],
    ['ring.aag', 'ring-proof.jsonl', /is unreachable/],
  ]) {
    it(`are reported: ${results}`, async () => {
      assert.match((await muskit(['report', stored(file), stored(results)])).stdout, expected);
    });
  }
});
