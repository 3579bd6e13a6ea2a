// Random LTL formulas as trees, and their meaning on lassos, straight from the definitions.

const UNARY = ['!', 'X', 'F', 'G', 'G', 'F'];
const BINARY = ['&', '|', '->', '<->', 'xor', 'U', 'R', 'W', 'M', '&', '->'];

export function randomFormula(random, atoms, depth) {
  if (depth === 0 || random(8) === 0) {
    if (random(40) === 0) return random(2) ? 'true' : 'false';
    const atom = atoms[random(atoms.length)];
    return random(2) ? atom : ['!', atom];
  }
  const operand = () => randomFormula(random, atoms, depth - 1);
  if (random(5) < 3) return [UNARY[random(UNARY.length)], operand()];
  return [BINARY[random(BINARY.length)], operand(), operand()];
}

export function textOf(formula) {
  if (typeof formula === 'string') return formula;
  const [operator, ...operands] = formula;
  const [a, b] = operands.map(textOf);
  return b === undefined ? `${operator} ${a}` : `(${a} ${operator} ${b})`;
}

/** `letters` has a list of true atoms for each step, and goes on at `loopStart` after the last. */
export function holds(formula, lasso, step = 0) {
  const { letters, loopStart } = lasso;
  if (typeof formula === 'string') return formula === 'true' || letters[step].includes(formula);
  const after = (place) => (place + 1 < letters.length ? place + 1 : loopStart);
  const future = [step];
  while (future.length < letters.length) future.push(after(future.at(-1)));
  const [a, b] = [1, 2].map((side) => (place) => holds(formula[side], lasso, place));
  const until = (kept, goal) =>
    future.some((place, i) => goal(place) && future.slice(0, i).every(kept));
  const both = (place) => a(place) && b(place);
  return {
    '!': () => !a(step),
    '&': () => both(step),
    '|': () => a(step) || b(step),
    '->': () => !a(step) || b(step),
    '<->': () => a(step) === b(step),
    xor: () => a(step) !== b(step),
    X: () => a(after(step)),
    F: () => future.some(a),
    G: () => future.every(a),
    U: () => until(a, b),
    W: () => until(a, b) || future.every(a),
    M: () => until(b, both),
    R: () => until(b, both) || future.every(b),
  }[formula[0]]();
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
