// Our reading of NuSMV's formulas, against which of them NuSMV finds equivalent.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { NUSMV } from '../../dist/ltl/dialects.js';
import { scratchFiles } from '../support/cli.js';
import { randomSource } from '../support/formulas.js';
import { areEquivalent } from '../support/ltl-equivalence.js';

const COUNT = 300;
const TYPES = 'MODULE main\nVAR a : boolean; b : boolean; Go : boolean; n : 0..3; s : {on, off};\n';
const OPERANDS = ['a', 'b', 'Go', 'n > 1', 'n != 3', 's = on', 's != off'];
const UNARY = [...NUSMV.unary.keys(), 'F[1,2]', 'G[0,1]', 'O[1,2]', 'H[0,2]'];

/** A formula without parentheses, and the same with some. */
function randomPair(random, depth) {
  const pick = (items) => items[random(items.length)];
  if (depth === 0) {
    const operand = pick(OPERANDS);
    return [random(2) || !operand.includes(' ') ? operand : `(${operand})`, `(${operand})`];
  }
  const [a, b] = [randomPair(random, depth - 1), randomPair(random, random(depth))];
  if (random(3) === 0) {
    // To NuSMV, `!n > 1` negates the number.
    const operator = pick(UNARY.filter((word) => word !== '!' || !/^[ns] /.test(a[0])));
    return [`${operator} ${a[0]}`, `(${operator} ${a[1]})`];
  }
  const operator = pick([...NUSMV.binary.keys()]);
  return [`${a[0]} ${operator} ${b[0]}`, `(${a[1]} ${operator} ${b[1]})`];
}

describe("NuSMV's syntax", () => {
  if (spawnSync('NuSMV', ['-h']).error) {
    it('is left out, because NuSMV is not on the PATH');
    return;
  }
  const file = scratchFiles();

  it(`gives ${COUNT} random formulas the meaning that NuSMV gives them`, async () => {
    const random = randomSource(1);
    // Under X, the past operators have a past to differ on.
    const pairs = Array.from({ length: COUNT }, () =>
      randomPair(random, 3).map((text) => `X X (${text})`),
    );
    const specifications = pairs.map(([a, b]) => `LTLSPEC (${a}) <-> (${b})\n`);
    // It checks them in an order of its own, and lists them in that of the file.
    const commands = file('commands', 'go\ncheck_ltlspec\nshow_property\nquit\n');
    const args = ['-dcx', '-source', commands, file('f.smv', TYPES + specifications.join(''))];
    const output = execFileSync('NuSMV', args, { encoding: 'utf8', stdio: 'pipe' });
    const expected = output.match(/(?<=\[LTL +)(True|False)/g).map((word) => word === 'True');
    assert.equal(expected.length, COUNT);
    assert.ok(expected.filter(Boolean).length > 50 && expected.filter((same) => !same).length > 50);
    for (const [place, [a, b]] of pairs.entries()) {
      assert.equal(
        await areEquivalent(a, b, (formula) => `${TYPES}LTLSPEC ${formula}`),
        expected[place],
        `${a} and ${b}`,
      );
    }
  });
});
