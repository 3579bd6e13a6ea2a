// Random LTL formulas as trees, and their meaning on lassos, straight from the definitions.

const UNARY = ['!', 'X', 'F', 'G', 'G', 'F'];
const BINARY = ['&', '|', '->', '<->', 'xor', 'U', 'R', 'W', 'M', '&', '->'];

export const FUTURE = { unary: UNARY, binary: BINARY };
export const WITH_PAST = {
  unary: [...UNARY, 'Y', 'Z', 'O', 'H', 'F[1,2]', 'G[0..2]', 'O[1,2]', 'H[0,1]', 'X[2]', 'O[2..]'],
  binary: [...BINARY, 'S', 'T', 'S', 'U[0,2]', 'S[0,1]', 'T[0,2]'],
};

export function randomFormula(random, atoms, depth, operators = FUTURE) {
  if (depth === 0 || random(8) === 0) {
    if (random(40) === 0) return random(2) ? 'true' : 'false';
    const atom = atoms[random(atoms.length)];
    return random(2) ? atom : ['!', atom];
  }
  const { unary, binary } = operators;
  const operand = () => randomFormula(random, atoms, depth - 1, operators);
  if (random(5) < 3) return [unary[random(unary.length)], operand()];
  return [binary[random(binary.length)], operand(), operand()];
}

export function textOf(formula) {
  if (typeof formula === 'string') return formula;
  const [operator, ...operands] = formula;
  const [a, b] = operands.map(textOf);
  return b === undefined ? `${operator} ${a}` : `(${a} ${operator} ${b})`;
}

/** After this many rounds of the loop and two steps for each, no past operator in it changes. */
const settlingOf = (formula) =>
  typeof formula === 'string'
    ? 0
    : Number(/^[YZOHST]/.test(formula[0])) + Math.max(...formula.slice(1).map(settlingOf));

/** `letters` has a list of true atoms for each step, and goes on at `loopStart` after the last. */
export function holds(whole, { letters, loopStart }) {
  const period = letters.length - loopStart;
  const length = letters.length + settlingOf(whole) * period * Math.ceil(1 + 2 / period);
  const steps = Array.from({ length }, (_, step) => step);
  const folded = (step, end) => (step < end ? step : end - period + ((step - end) % period));

  function valuesOf(formula) {
    if (typeof formula === 'string') {
      return steps.map(
        (step) => formula === 'true' || letters[folded(step, letters.length)].includes(formula),
      );
    }
    const [a, b] = formula
      .slice(1)
      .map(valuesOf)
      .map((values) => (step) => values[folded(step, length)]);
    const [, name, low = 0, isRange, last] = /^([^[]+)(?:\[(\d)(,|\.\.)?(\d)?\])?$/.exec(
      formula[0],
    );
    const high = formula[0] === name || (isRange && !last) ? Infinity : Number(last ?? low);
    const isPast = /[YZOHST]/.test(name);
    const not = (value) => (step) => !value(step);
    const always = () => true;
    return steps.map((now) => {
      const until = (kept, goal) => {
        for (
          let distance = 0;
          distance <= Math.min(high, isPast ? now : length + period);
          distance++
        ) {
          const step = isPast ? now - distance : now + distance;
          if (distance >= low && goal(step)) return true;
          if (!kept(step)) return false;
        }
        return false;
      };
      switch (name) {
        case '!':
          return !a(now);
        case '&':
          return a(now) && b(now);
        case '|':
          return a(now) || b(now);
        case '->':
          return !a(now) || b(now);
        case '<->':
          return a(now) === b(now);
        case 'xor':
          return a(now) !== b(now);
        case 'X':
          return a(now + Number(low || 1));
        case 'Y':
          return now > 0 && a(now - 1);
        case 'Z':
          return now === 0 || a(now - 1);
        case 'F':
        case 'O':
          return until(always, a);
        case 'G':
        case 'H':
          return !until(always, not(a));
        case 'U':
        case 'S':
          return until(a, b);
        case 'R':
        case 'T':
          return !until(not(a), not(b));
        case 'W':
          return until(a, b) || !until(always, not(a));
        case 'M':
          return until(b, (step) => a(step) && b(step));
      }
    });
  }
  return valuesOf(whole)[0];
}

export function* allLassos(atoms, longest) {
  for (let length = 1; length <= longest; length++) {
    for (let bits = 0; bits < 2 ** (atoms.length * length); bits++) {
      const letters = Array.from({ length }, (_, step) =>
        atoms.filter((_, i) => (bits >> (step * atoms.length + i)) & 1),
      );
      for (let loopStart = 0; loopStart < length; loopStart++) yield { letters, loopStart };
    }
  }
}
