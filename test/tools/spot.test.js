// Our reading of formulas without parentheses, against that of Spot's ltlfilt.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { SPOT } from '../../dist/ltl/dialects.js';
import { randomSource } from '../support/formulas.js';
import { areEquivalent } from '../support/ltl-equivalence.js';

const spotsOwn = (table) => new Map([...table].filter(([, { isAlsoAtom }]) => !isAlsoAtom));
const [UNARY, BINARY] = [SPOT.unary, SPOT.binary].map(spotsOwn);

const COUNT = 2000;
const ATOMS = ['a', 'b', 'c', 'd', 'p_1', 'aUb', 'a.b', '_e', 'F1', 'Up', '"U"', '"x > 3"', '"a"'];
const CONSTANTS = ['true', 'false', 'TRUE', 'False', '1', '0'];

/** For each operator, its spellings, so that one with many is no likelier than the others. */
function spellingsIn(table) {
  const spellingsOf = (operator) => [...table.keys()].filter((key) => table.get(key) === operator);
  return [...new Set(table.values())].map(spellingsOf);
}

function randomText(random) {
  const pick = (items) => items[random(items.length)];
  const words = [];
  for (let operands = 3 + random(4); operands > 0; operands--) {
    while (random(3) === 0) words.push(pick(pick(spellingsIn(UNARY))));
    words.push(pick(random(20) === 0 ? CONSTANTS : ATOMS));
    if (operands > 1) words.push(pick(pick(spellingsIn(BINARY))));
  }
  // Blanks are left out at random, except where two words would become one.
  return words.reduce((text, word, place) => {
    const wouldJoin = /\w$/.test(text) && /^\w/.test(word);
    const isPrefix = /(?:^|[^\w.])[FGX]+$/.test(text) && /^[a-zFGX_]/.test(word);
    const needsBlank = wouldJoin && !(isPrefix && UNARY.has(words[place - 1]));
    return needsBlank || random(2) === 0 ? `${text} ${word}` : text + word;
  });
}

describe("Spot's syntax", () => {
  if (spawnSync('ltlfilt', ['--version']).error) {
    it("is left out, because Spot's ltlfilt is not on the PATH");
    return;
  }

  it(`gives ${COUNT} random formulas the meaning that Spot gives them`, async () => {
    const random = randomSource(1);
    const texts = Array.from({ length: COUNT }, () => randomText(random));
    const input = `${texts.join('\n')}\n`;
    const output = execFileSync('ltlfilt', ['--full-parentheses'], { input, encoding: 'utf8' });
    const parsed = output.trimEnd().split('\n');
    assert.equal(parsed.length, COUNT);
    const misread = [];
    for (const [place, text] of texts.entries()) {
      if (!(await areEquivalent(text, parsed[place]))) misread.push(`${text} is ${parsed[place]}`);
    }
    assert.deepEqual(misread.slice(0, 5), [], `${misread.length} are misread`);
  });

  it('gives bounds the meaning that Spot gives them', async () => {
    const ranges = ['0..2', '1:3', '1,2', '2 to 3', '2..', '1..$', '0..0', '1..2!'];
    const operators = [
      ...ranges.flatMap((range) => [`F[${range}]`, `G[${range}]`]),
      'X[0]',
      'X[3]',
      'X[2!]',
      'X[!]',
    ];
    const texts = operators.map((operator) => `${operator} a U b`);
    const output = execFileSync('ltlfilt', ['-p'], { input: texts.join('\n'), encoding: 'utf8' });
    const parsed = output.replaceAll('[!]', '').split('\n');
    for (const [place, text] of texts.entries())
      assert.ok(await areEquivalent(text, parsed[place]), text);
  });
});
