// Random SMT-LIB scripts over three 2-bit vectors, with the meaning of each of their constraints.

import fc from 'fast-check';

import { maskOf, membersOf } from './brute-force.js';

const NAMES = ['x', 'y', '|z ;)|'];
const MOST_CONSTRAINTS = 9;

const variable = fc.constantFrom(...NAMES);
const value = fc.oneof(variable, fc.nat(3));
const atom = fc.tuple(fc.constantFrom('=', 'distinct', 'bvult', 'bvule'), variable, value);
const leaf = fc.oneof(atom, atom, fc.tuple(fc.constant('or'), atom, atom));
// Bindings hide the declared names and each other, all at once.
const bindings = fc.uniqueArray(fc.tuple(variable, value), {
  minLength: 1,
  selector: ([name]) => name,
});
const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.tuple(fc.constant('and'), tie('term'), tie('term')),
    fc.tuple(fc.constant('let'), bindings, tie('term')),
  ),
}));

function print(node) {
  if (typeof node === 'number') return `(_ bv${node} 2)`;
  return Array.isArray(node) ? `(${node.map(print).join(' ')})` : node;
}

/** The truth of each conjunct. */
function evaluate([operator, a, b], values) {
  const of = (node) => values[node] ?? node;
  if (operator === 'and') return [...evaluate(a, values), ...evaluate(b, values)];
  if (operator === 'or') return [evaluate(a, values)[0] || evaluate(b, values)[0]];
  if (operator === 'let') {
    return evaluate(b, { ...values, ...Object.fromEntries(a.map(([name, to]) => [name, of(to)])) });
  }
  const [left, right] = [of(a), of(b)];
  const truths = { '=': left === right, distinct: left !== right, bvult: left < right };
  return [truths[operator] ?? left <= right];
}

/** `{ text, split, size, table }`; the table says for each subset whether it is satisfiable. */
export const smallScripts = fc
  .record({ terms: fc.array(term, { minLength: 3, maxLength: 7 }), split: fc.boolean() })
  .map(({ terms, split }) => {
    const truthsIn = (values) =>
      terms.flatMap((node) =>
        split ? evaluate(node, values) : evaluate(node, values).every(Boolean),
      );
    while (truthsIn({}).length > MOST_CONSTRAINTS) terms = terms.slice(0, -1);
    const size = truthsIn({}).length;
    const table = new Uint8Array(2 ** size);
    for (let bits = 0; bits < 4 ** NAMES.length; bits++) {
      const values = Object.fromEntries(NAMES.map((name, i) => [name, (bits >> (2 * i)) & 3]));
      table[maskOf(truthsIn(values).flatMap((holds, index) => (holds ? [index] : [])))] = 1;
    }
    for (let mask = table.length - 1; mask > 0; mask--) {
      if (table[mask]) for (const member of membersOf(mask)) table[mask ^ (1 << member)] = 1;
    }
    const lines = [
      ...NAMES.map((name) => `(declare-const ${name} (_ BitVec 2))`),
      ...terms.map((node) => `(assert ${print(node)})`),
    ];
    return { text: lines.join('\n'), split, size, table };
  });

/** A path of `length` steps with `width` bounds on each: `width ** length` MUSes. */
export function ladder(length, width) {
  const lines = ['(set-logic QF_LIA)', '(declare-const x0 Int)'];
  for (let step = 1; step <= length; step++) {
    lines.push(`(declare-const x${step} Int)`);
    for (let gap = 1; gap <= width; gap++) {
      lines.push(`(assert (>= (- x${step} x${step - 1}) ${gap}))`);
    }
  }
  return `${lines.join('\n')}\n(assert (< x${length} x0))\n(check-sat)\n`;
}
