import { Answer, type Control } from '../native/types.js';
import { joined } from '../subsets/question.js';
import type { Portfolio } from './portfolio.js';

/**
 * The `candidates` that hold in every model of all constraints and the literals. They must hold in
 * some model. A model that falsifies as many as it can rules those out; if it falsifies none, no
 * model does.
 */
export async function backboneOf(
  portfolio: Portfolio,
  literals: Int32Array,
  candidates: Int32Array,
  control: Control,
): Promise<Int32Array> {
  const { solver } = portfolio;
  const forced: number[] = [];
  for (let first; (first = candidates[0]);) {
    control.countSatCall();
    const opposites = candidates.map((literal) => -literal);
    if (portfolio.solveClauses('all', literals, opposites) === Answer.Satisfiable) {
      const left = solver.trueAmong(candidates);
      if (left.length === candidates.length) break;
      candidates = left;
    } else if (await portfolio.refute('all', joined(literals, [-first]), true)) {
      // The clauses alone were too slow, and arithmetic takes one candidate at a time.
      forced.push(first);
      [literals, candidates] = [joined(literals, [first]), candidates.subarray(1)];
    } else {
      candidates = solver.trueAmong(candidates);
    }
  }
  return joined(candidates, forced).sort((a, b) => Math.abs(a) - Math.abs(b));
}
