import { bigMsis } from './big.js';
import type { Candidates } from './candidates.js';
import { feas } from './feas.js';
import { naive } from './naive.js';
import type { InvariantAlgorithm } from './names.js';
import { nec } from './nec.js';
import { optMsis } from './opt.js';

type Minimizer = (candidates: Candidates) => void;

function approximate(candidates: Candidates): void {
  nec(candidates);
  feas(candidates);
}

/** Figure 7 of Ivrii, Gurfinkel and Belov (2014): NEC, FEAS and NEC again before a minimiser. */
const prepared =
  (minimize: Minimizer): Minimizer =>
  (candidates) => {
    approximate(candidates);
    nec(candidates);
    minimize(candidates);
  };

export const MINIMIZERS: Record<Exclude<InvariantAlgorithm, 'mis'>, Minimizer> = {
  auto: prepared(bigMsis),
  combined: prepared(bigMsis),
  'combined-naive': prepared(naive),
  'combined-opt': prepared(optMsis),
  naive,
  opt: optMsis,
  big: bigMsis,
  approximate,
};
