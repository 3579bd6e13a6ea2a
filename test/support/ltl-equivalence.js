import { readLtl } from '../../dist/ltl/read.js';
import { native } from '../../dist/native/addon.js';

/** `fileOf` puts a formula into a file of its dialect. */
export async function areEquivalent(a, b, fileOf = (formula) => formula) {
  const problem = await readLtl({ file: a, text: fileOf(`!((${a}) <-> (${b}))`) }, () => {});
  const control = new (native().Control)(() => {});
  const checker = problem.open(Int32Array.of(0), {}, { control });
  const { isSatisfiable } = checker.check(Int32Array.of(0));
  checker[Symbol.dispose]();
  return !isSatisfiable;
}

/** Operands and the dialect's operators at random, with no parentheses. */
export function randomChain(random, operands, unary, binary) {
  const pick = (items) => items[random(items.length)];
  const words = [];
  for (let left = 3 + random(3); left > 0; left--) {
    while (random(3) === 0) words.push(pick(unary));
    words.push(pick(operands), ...(left > 1 ? [pick(binary)] : []));
  }
  return words.join(' ');
}
