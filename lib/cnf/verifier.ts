import { native } from '../native/addon.js';
import { BACKENDS, type Cnf, type Control, type SubsetSolver } from '../native/types.js';
import { everything, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import { flawOf, type Flaw, type ResultType, type Verifier } from '../subsets/verify.js';
import type { CnfData } from './data.js';

/** Checks sets with plain solvers on the formula as given: no trimming, rotation or tracing. */
export class CnfVerifier implements Verifier {
  readonly labels: Int32Array;
  readonly #cnf: Cnf;
  readonly #newSolver: (subset: Subset) => SubsetSolver;
  #whole?: SubsetSolver;

  constructor(data: CnfData, { dedupe, solver }: Settings, control: Control) {
    const { Cnf, SubsetSolver } = native();
    this.#cnf = new Cnf(data.literals, data.owners, dedupe, false, control);
    this.labels = this.#cnf.origins();
    this.#newSolver = (subset) => new SubsetSolver(this.#cnf, subset, BACKENDS[solver], control);
  }

  async flawOf(type: ResultType, set: Subset): Promise<Flaw | undefined> {
    const size = this.labels.length;
    if (type === 'mcs') {
      const whole = (this.#whole ??= this.#newSolver(everything(size)));
      return flawOf(type, set, size, (subset) => whole.isSatisfiable(subset));
    }
    using own = this.#newSolver(set);
    const places = everything(set.length);
    const flaw = await flawOf(type, places, set.length, (subset) => own.isSatisfiable(subset));
    return flaw?.member === undefined ? flaw : { ...flaw, member: set[flaw.member] };
  }

  [Symbol.dispose](): void {
    this.#whole?.[Symbol.dispose]();
    this.#cnf[Symbol.dispose]();
  }
}
