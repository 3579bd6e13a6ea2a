// Our reading of formulas without parentheses, against that of Spot's ltlfilt.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { SPOT } from '../../dist/ltl/dialects.js';
import { readLtl } from '../../dist/ltl/read.js';
import { native } from '../../dist/native/addon.js';
import { randomSource } from '../support/formulas.js';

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

async function areEquivalent(a, b) {
  const problem = await readLtl({ file: a, text: `(${a}) xor (${b})` }, () => {});
  const control = new (native().Control)(() => {});
  const checker = problem.open(Int32Array.of(0), {}, { control });
  const { isSatisfiable } = checker.check(Int32Array.of(0));
  checker[Symbol.dispose]();
  return !isSatisfiable;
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
});
