import { native } from '../native/addon.js';
import { isOutOfWork } from '../native/faults.js';
import {
  Answer,
  BACKENDS,
  NO_BUDGET,
  ROTATIONS,
  type Cnf,
  type Control,
  type SubsetSolver,
} from '../native/types.js';
import { complement, difference, EMPTY, everything, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import { flawOf, type Flaw, type ResultType, type Verifier } from '../subsets/verify.js';
import type { CnfData } from './data.js';
import { THRESHOLDS } from './oracle.js';

/** The work, about a tenth of a second's, after which selectors are taken to hamper a check. */
const EASY_CHECK = 3_000_000;

/**
 * Checks sets on the formula as given, with its blocked clauses. An easy check is one plain SAT
 * call for each member. A hard one goes without selectors, and takes models from any technique, but
 * evaluates each against the clauses. So a set never passes on the word of rotation or of a proof.
 */
export class CnfVerifier implements Verifier {
  readonly labels: Int32Array;
  readonly #cnf: Cnf;
  readonly #backend: number;
  #whole?: SubsetSolver;

  constructor(
    data: CnfData,
    { dedupe, solver }: Pick<Settings, 'dedupe' | 'solver'>,
    private readonly control: Control,
    private readonly limits = { easyCheck: EASY_CHECK, ...THRESHOLDS },
  ) {
    this.#cnf = new (native().Cnf)(data.literals, data.owners, dedupe, false, control);
    this.labels = this.#cnf.origins();
    this.#backend = BACKENDS[solver];
  }

  async flawOf(type: ResultType, set: Subset): Promise<Flaw | undefined> {
    using own = type === 'mcs' ? undefined : this.#newSolver(set);
    const solver = own ?? (this.#whole ??= this.#newSolver(everything(this.labels.length)));
    this.control.allow(this.limits.easyCheck);
    try {
      return await (own ? flawAmong(own, type, set) : this.#flawOfCorrection(solver, set));
    } catch (error) {
      if (!isOutOfWork(error)) throw error;
    } finally {
      this.control.allow(NO_BUDGET);
    }
    return type === 'mcs'
      ? await this.#flawOfHardCorrection(set)
      : this.#flawOfHardConflict(type, set);
  }

  #newSolver(subset: Subset): SubsetSolver {
    return new (native().SubsetSolver)(this.#cnf, subset, this.#backend, this.control);
  }

  #flawOfCorrection(solver: SubsetSolver, set: Subset): Promise<Flaw | undefined> {
    return flawOf('mcs', set, this.labels.length, (subset) => solver.isSatisfiable(subset));
  }

  /** What the set leaves is in every call, so a solver of its own can drop those selectors. */
  async #flawOfHardCorrection(set: Subset): Promise<Flaw | undefined> {
    using solver = this.#newSolver(everything(this.labels.length));
    solver.keep(complement(this.labels.length, set));
    return await this.#flawOfCorrection(solver, set);
  }

  #flawOfHardConflict(type: ResultType, set: Subset): Flaw | undefined {
    const { patience, firstTurn } = this.limits;
    using working = new (native().WorkingSet)(
      this.#cnf,
      this.#backend,
      ROTATIONS.eager,
      true,
      patience,
      firstTurn,
      this.control,
    );
    working.reset(set, EMPTY);
    working.checkWitnesses();
    if (working.refute(false) === Answer.Satisfiable) return { reason: 'satisfiable' };
    if (type === 'core') return undefined;
    const isWhole = () => working.memberCount() === set.length;
    for (let member; isWhole() && (member = working.nextUnknown()) >= 0;) {
      if (working.isSatisfiableWithout(member)) working.keepAndRotate(member);
    }
    if (!isWhole()) return { reason: 'not-minimal', member: difference(set, working.members())[0] };
    if (working.checkedWitnesses() !== set.length) throw new Error('a member has no checked model');
    return undefined;
  }

  [Symbol.dispose](): void {
    this.#whole?.[Symbol.dispose]();
    this.#cnf[Symbol.dispose]();
  }
}

/** `solver` holds the set alone. */
async function flawAmong(solver: SubsetSolver, type: ResultType, set: Subset) {
  const places = everything(set.length);
  const flaw = await flawOf(type, places, set.length, (subset) => solver.isSatisfiable(subset));
  return flaw?.member === undefined ? flaw : { ...flaw, member: set[flaw.member] };
}
