// Seeded random programs, and their cores by explicit-state search. Nothing here uses lib/.

import { randomSource } from '../support/formulas.js';

const INPUTS = 2;
const EQUATIONS = 6;
const range = (length) => Array.from({ length }, (_, index) => index);
const nameOf = (index) => (index < INPUTS ? `in${index}` : `x${index}`);
const bit = (valuation, index) => Boolean((valuation >> index) & 1);

const OPERATORS = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  '=>': (a, b) => !a || b,
  '=': (a, b) => a === b,
};
const FAVOURED = ['and', 'and', 'or', 'or', 'or', 'xor', '=>', '='];

/** An expression is its text, and its value given this step, the last, and whether it is first. */
function randomExpression(random, visible, depth) {
  const part = () => randomExpression(random, visible, depth - 1);
  const choice = depth === 0 ? random(4) : random(12);
  if (choice < 2) {
    const index = random(visible);
    return { text: nameOf(index), value: (now) => bit(now, index) };
  }
  if (choice < 4) {
    const index = INPUTS + random(EQUATIONS);
    const start = [undefined, false, true, false, true][random(5)];
    return {
      text: start === undefined ? `pre ${nameOf(index)}` : `(${start} -> pre ${nameOf(index)})`,
      value: (_, last, isFirst) => (isFirst ? start : undefined) ?? bit(last, index),
    };
  }
  const [a, b] = [part(), part()];
  if (choice === 4) return { text: `not ${a.text}`, value: (...at) => !a.value(...at) };
  if (choice === 5) {
    const c = part();
    return {
      text: `(if ${a.text} then ${b.text} else ${c.text})`,
      value: (...at) => (a.value(...at) ? b : c).value(...at),
    };
  }
  const operator = FAVOURED[random(FAVOURED.length)];
  return {
    text: `(${a.text} ${operator} ${b.text})`,
    value: (...at) => OPERATORS[operator](a.value(...at), b.value(...at)),
  };
}

/** The last equation is the property. By default one program in three has an assertion. */
function randomProgram(seed, assertionCount) {
  const random = randomSource(seed);
  const size = INPUTS + EQUATIONS;
  const equations = range(EQUATIONS).map((place) => randomExpression(random, INPUTS + place, 2));
  const assertions = range(assertionCount ?? Number(random(3) === 0)).map(() =>
    randomExpression(random, size, 1),
  );
  const names = range(size).map(nameOf);
  const text = [
    `node main(${names.slice(0, INPUTS)} : bool) returns (${names.slice(INPUTS)} : bool);`,
    'let',
    ...equations.map(({ text }, place) => `  ${names[INPUTS + place]} = ${text};`),
    ...assertions.map(({ text }) => `  assert ${text};`),
    `  --%PROPERTY ${names.at(-1)};`,
    'tel',
  ].join('\n');
  return { text, equations, assertions };
}

/** The length of a shortest counterexample with the equations in the mask `kept`, if any. */
export function shortestFailure({ equations, assertions }, kept = 2 ** EQUATIONS - 1) {
  function* successors(last, isFirst, now = 0, index = 0) {
    if (index === INPUTS + EQUATIONS) {
      if (assertions.every(({ value }) => value(now, last, isFirst))) yield now;
      return;
    }
    const isDefined = index >= INPUTS && bit(kept, index - INPUTS);
    const values = isDefined ? [equations[index - INPUTS].value(now, last, isFirst)] : [0, 1];
    for (const value of values) yield* successors(last, isFirst, now | (value << index), index + 1);
  }
  const seen = new Set();
  let frontier = range(2 ** EQUATIONS).map((valuation) => valuation << INPUTS);
  for (let length = 1; frontier.length > 0; length++) {
    const next = [];
    for (const last of frontier) {
      for (const now of successors(last, length === 1)) {
        if (!bit(now, INPUTS + EQUATIONS - 1)) return length;
        if (!seen.has(now)) next.push(now);
        seen.add(now);
      }
    }
    frontier = next;
  }
  return undefined;
}

export function coresByBruteForce(program) {
  const cores = [];
  for (const kept of range(2 ** EQUATIONS)) {
    const holdsCore = cores.some((core) => (core & kept) === core);
    if (!holdsCore && shortestFailure(program, kept) === undefined) cores.push(kept);
  }
  const membersOf = (core) => range(EQUATIONS).filter((place) => bit(core, place));
  return cores.map((core) => membersOf(core).map((place) => nameOf(INPUTS + place)));
}

/** The first `count` programs from `seed` on that pass a test. */
export function programsWhere(isWanted, count, seed = 0, assertionCount = undefined) {
  const found = [];
  for (; found.length < count; seed++) {
    const program = randomProgram(seed, assertionCount);
    if (isWanted(program)) found.push(program);
  }
  return found;
}
