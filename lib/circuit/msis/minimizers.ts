import { bigMsis } from './big.js';
import type { Candidates } from './candidates.js';
import { feas } from './feas.js';
import { naive } from './naive.js';
import type { InvariantAlgorithm } from './names.js';
import { nec } from './nec.js';
import { optMsis } from './opt.js';

function approximate(candidates: Candidates): void {
  nec(candidates);
  feas(candidates);
}

/** Figure 7 of Ivrii, Gurfinkel and Belov (2014). */
function combined(candidates: Candidates): void {
  approximate(candidates);
  nec(candidates);
  bigMsis(candidates);
}

export const MINIMIZERS: Record<InvariantAlgorithm, (candidates: Candidates) => void> = {
  auto: combined,
  combined,
  naive,
  opt: optMsis,
  big: bigMsis,
  approximate,
};
