// Our reading of SPIN's formulas, against the parentheses that SPIN prints for them.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { SPIN } from '../../dist/ltl/dialects.js';
import { scratchFiles } from '../support/cli.js';
import { randomSource } from '../support/formulas.js';
import { areEquivalent, randomChain } from '../support/ltl-equivalence.js';

const COUNT = 200;

describe("SPIN's syntax", () => {
  if (spawnSync('spin', ['-V']).error) {
    it('is left out, because spin is not on the PATH');
    return;
  }
  const file = scratchFiles();

  /** Debian's SPIN is built without the next operator. */
  const wordsOf = (table, pattern) =>
    [...table]
      .filter(([word, { name }]) => name !== 'next' && pattern.test(word))
      .map(([word]) => word);

  for (const [title, pattern, fileOf] of [
    ['in blocks', /./, (formula) => `ltl { ${formula} }`],
    ['as lines of words', /^[a-z!&|]/, undefined],
  ]) {
    it(`gives ${COUNT} random formulas ${title} the meaning that SPIN gives them`, async () => {
      const random = randomSource(1);
      const [unary, binary] = [SPIN.unary, SPIN.binary].map((table) => wordsOf(table, pattern));
      const texts = Array.from({ length: COUNT }, () =>
        randomChain(random, ['a', 'b', 'c', '(n > 2)', '(n == 1)'], unary, binary),
      );
      const blocks = texts.map((text, place) => `ltl f${place} { ${text} }`);
      // It prints each formula as it reads it. The last line is an error, so that it stops there.
      const path = file('f.pml', ['bool a, b, c; int n;', ...blocks, '}'].join('\n'));
      const { stdout } = spawnSync('spin', [path], { cwd: dirname(path), encoding: 'utf8' });
      const parsed = stdout.match(/(?<=^ltl f\d+: ).*/gm);
      assert.equal(parsed.length, COUNT);
      for (const [place, text] of texts.entries()) {
        assert.ok(await areEquivalent(text, parsed[place], fileOf), `${text} is ${parsed[place]}`);
      }
    });
  }
});
