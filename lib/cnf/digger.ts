import type { Improvement } from '../subsets/findings.js';
import { difference, EMPTY, everything, union, weigh, type Subset } from '../subsets/sets.js';
import { camusMin } from './camus-min.js';
import type { CnfOracle } from './oracle.js';

/** A node of the search tree, for the formula without `removed`. */
interface Node {
  removed: Subset;
  /** Disjoint correction sets whose union is unsatisfiable. */
  cover: Subset[];
  /** No MUS in its branches weighs less. */
  lowerBound: number;
  /** The MCSes of the cover's union that are still to be removed in turn. */
  branches: Subset[];
}

/**
 * Digger (Liffiton, Mneimneh, Lynce, Andraus, Marques-Silva and Sakallah 2009).
 *
 * A MUS hits each set of a disjoint cover, which gives a lower bound (Theorem 1). CAMUS-min
 * searches the cover's union, and every other MUS misses one of that union's MCSes (Theorem 3).
 * It has the optimisations of section 5.5: children reuse the cover, Theorem 4 prunes before
 * branching, and both bounds cut the subroutines short.
 */
export function* digger(oracle: CnfOracle, weights: Float64Array): Generator<Improvement> {
  // Theorem 4: a MUS outside the cover's union has a member more. That helps unless it is free.
  const outsideCost = weights.includes(0) ? 0 : 1;
  let upperBound = Infinity;
  const path: Node[] = [];

  function* visit(removed: Subset, inherited: Subset[]): Generator<Improvement> {
    const found = disjointCover(oracle, weights, removed, inherited, upperBound);
    if (!found) return;
    const { cover, lowerBound } = found;
    const isRoot = path.length === 0;
    if (isRoot) yield { lowerBound };
    const subset = cover.reduce(union, EMPTY);
    const { lightest, mcses } = camusMin(oracle, subset, weights, { lowerBound, upperBound });
    if (lightest) {
      upperBound = weigh(weights, lightest);
      yield { mus: lightest };
    }
    if (isRoot) yield { lowerBound: Math.min(lowerBound + outsideCost, upperBound) };
    path.push({ removed, cover, lowerBound: lowerBound + outsideCost, branches: mcses.reverse() });
  }

  yield* visit(EMPTY, []);
  for (let node = path.at(-1); node; node = path.at(-1)) {
    const branch = node.lowerBound < upperBound ? node.branches.pop() : undefined;
    if (branch) {
      const inherited = node.cover.map((correction) => difference(correction, branch));
      yield* visit(union(node.removed, branch), inherited);
    } else {
      path.pop();
    }
  }
}

/**
 * DisjointMCSes: MaxSAT solutions, each with the earlier ones hardened. Gives nothing if the
 * formula without `removed` is satisfiable or has no MUS below the upper bound.
 */
function disjointCover(
  oracle: CnfOracle,
  weights: Float64Array,
  removed: Subset,
  inherited: Subset[],
  upperBound: number,
): { cover: Subset[]; lowerBound: number } | undefined {
  if (inherited.some((correction) => correction.length === 0)) return undefined;
  using solver = oracle.newSolver(everything(oracle.size));
  solver.remove(removed);
  const cover: Subset[] = [];
  let lowerBound = 0;
  while (lowerBound < upperBound) {
    const correction = inherited[cover.length] ?? (solver.solveMaximum() && solver.correction());
    if (!correction) return { cover, lowerBound };
    if (correction.length === 0) break;
    solver.keep(correction);
    cover.push(correction);
    lowerBound += correction.reduce((least, i) => Math.min(least, weights[i] ?? 0), Infinity);
  }
  return undefined;
}
