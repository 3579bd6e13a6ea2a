import { intersection, placesIn, select, union, complement, type Subset } from '../sets.js';
import type { Checker } from './oracle.js';

/** A checker of the constraints other than `hard`, which take part in every check. It owns `inner`. */
export function withHard(inner: Checker, hard: Subset): Checker {
  if (hard.length === 0) return inner;
  const soft = complement(inner.size, hard);
  const inward = (subset: Subset) => union(select(soft, subset), hard);
  const outward = (set: Subset) => placesIn(soft, intersection(set, soft));
  const { lengthOf, chooseAmong, modelOf } = bound(inner);
  return {
    size: soft.length,
    givesCores: inner.givesCores,
    async check(subset, { isGrowing, removed } = {}) {
      const hints = { isGrowing, removed: removed && select(soft, removed) };
      const result = await inner.check(inward(subset), hints);
      if (result === 'unknown') return result;
      return result.isSatisfiable
        ? { isSatisfiable: true, correction: outward(result.correction) }
        : { isSatisfiable: false, core: outward(result.core) };
    },
    lengthOf: lengthOf && ((member) => lengthOf(soft[member] ?? 0)),
    focusOn: (subset, checks) => inner.focusOn?.(inward(subset), checks),
    modelOf: modelOf && ((subset) => modelOf(inward(subset))),
    chooseAmong:
      chooseAmong &&
      ((members) => {
        const chooser = chooseAmong(inward(members));
        return {
          requireOneOf(set) {
            chooser.requireOneOf(select(soft, set));
          },
          async satisfy(subset, isMaximal) {
            const answer = await chooser.satisfy(inward(subset), isMaximal);
            return typeof answer === 'string' ? answer : outward(answer);
          },
          [Symbol.dispose]: chooser[Symbol.dispose].bind(chooser),
        };
      }),
    [Symbol.dispose]: () => inner[Symbol.dispose]?.(),
  };
}

const bound = (checker: Checker) => ({
  lengthOf: checker.lengthOf?.bind(checker),
  chooseAmong: checker.chooseAmong?.bind(checker),
  modelOf: checker.modelOf?.bind(checker),
});
