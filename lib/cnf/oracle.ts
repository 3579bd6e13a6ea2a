import { native } from '../native/addon.js';
import {
  Answer,
  BACKENDS,
  ROTATIONS,
  type Cnf,
  type Control,
  type InPlaceSet,
  type SubsetSolver,
  type WorkingSet,
} from '../native/types.js';
import { deletion, type Deletable } from '../subsets/algorithms/deletion.js';
import type { Awaitable, Oracle, CheckResult } from '../subsets/oracle.js';
import { EMPTY, everything, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import { emRmr } from './em-rmr.js';
import { findMcs } from './find-mcs.js';
import { mcsMus, type Rotate } from './mcs-mus.js';

/** When the search for one MUS turns from one technique to another: see native/cnf/pace.h. */
export const THRESHOLDS = {
  patience: 30,
  // About a tenth of a second.
  firstTurn: 700_000,
};

/** More calls than this repay a solver of their own, without the hard clauses that become blocked. */
const MOST_IN_PLACE = 100;

/**
 * Checks in one solver that holds the whole formula. It shrinks in one that holds only the core,
 * unless the core is small and most clauses are hard.
 */
export class CnfOracle implements Oracle {
  readonly isApproximate = false;
  readonly backend: number;
  readonly working: WorkingSet;
  readonly rotate: Rotate;
  readonly deletable: Deletable;
  readonly #minimize: () => Awaitable<Subset>;
  /** Only the tuned search makes use of that. */
  readonly isMostlyHard: boolean;
  #solver?: SubsetSolver;
  #inPlace?: InPlaceSet;
  #isUnsatisfiable = false;

  /** Takes ownership of `cnf`. */
  constructor(
    readonly cnf: Cnf,
    readonly size: number,
    readonly control: Control,
    { algorithm, solver, rotation }: Pick<Settings, 'algorithm' | 'solver' | 'rotation'>,
    { patience, firstTurn } = THRESHOLDS,
  ) {
    const usesCorrections = algorithm === 'mcs-mus' || algorithm === 'mcs-mus-all';
    const isTuned = !rotation && !usesCorrections && algorithm !== 'deletion';
    this.isMostlyHard = isTuned && cnf.hardClauseCount() > cnf.clauseCount() / 2;
    rotation ??= usesCorrections ? 'em-rmr' : 'eager';
    this.backend = BACKENDS[solver];
    const flips = ROTATIONS[rotation === 'em-rmr' ? 'eager' : rotation];
    const working = (this.working = new (native().WorkingSet)(
      cnf,
      this.backend,
      flips,
      isTuned,
      patience,
      firstTurn,
      control,
    ));
    this.rotate = (critical) => {
      if (rotation === 'em-rmr') emRmr(working, critical);
      else working.keepAndRotate(critical);
    };
    this.deletable = {
      nextUnknown: () => working.nextUnknown(),
      isSatisfiableWithout: (member) => working.isSatisfiableWithout(member),
      keep: this.rotate,
      members: () => working.members(),
    };
    this.#minimize = () =>
      algorithm === 'mcs-mus' ? mcsMus(working, this.rotate) : deletion(this.deletable);
  }

  /** A solver for these constraints alone. Its indices are places in `subset`. */
  newSolver(subset: Subset): SubsetSolver {
    return new (native().SubsetSolver)(this.cnf, subset, this.backend, this.control);
  }

  get solver(): SubsetSolver {
    return (this.#solver ??= this.newSolver(everything(this.size)));
  }

  check(subset: Subset): CheckResult {
    return this.solver.isSatisfiable(subset)
      ? { isSatisfiable: true, correction: this.solver.correction() }
      : { isSatisfiable: false, core: this.solver.core() };
  }

  /** The `criticals` must be critical if the subset is unsatisfiable. */
  async findMus(
    subset: Subset,
    { criticals = EMPTY, minimize = this.#minimize } = {},
  ): Promise<Subset | undefined> {
    const { working } = this;
    working.reset(subset, criticals);
    if (working.refute(true) === Answer.Satisfiable) return undefined;
    const found = await minimize();
    // If the refutation was put off and no deletion gave one, it is due now.
    if (!working.isRefuted() && working.refute(false) === Answer.Satisfiable) return undefined;
    this.#isUnsatisfiable = true;
    return found;
  }

  shrink(core: Subset, criticals: Subset): Awaitable<Subset> {
    if (criticals.length === core.length) return core;
    if (this.isMostlyHard && core.length - criticals.length <= MOST_IN_PLACE) {
      this.#inPlace ??= new (native().InPlaceSet)(this.cnf, this.solver, this.control);
      this.#inPlace.reset(core, criticals);
      return deletion(this.#inPlace);
    }
    if (this.isMostlyHard) this.working.resetTrimmed(core, criticals);
    else this.working.reset(core, criticals);
    this.working.refute(true);
    return this.#minimize();
  }

  grow(subset: Subset): Subset | undefined {
    return findMcs(this.solver, subset, { isUnsatisfiable: this.#isUnsatisfiable });
  }

  latestCore(): Subset | undefined {
    return this.working.isRefuted() ? this.working.members() : undefined;
  }

  latestCoreSize(): number | undefined {
    return this.working.isRefuted() ? this.working.memberCount() : undefined;
  }

  isProved(): boolean {
    return true;
  }

  [Symbol.dispose](): void {
    for (const owned of [this.#inPlace, this.#solver, this.working, this.cnf])
      owned?.[Symbol.dispose]();
  }
}
