import { native } from '../native/addon.js';
import type { ModelExtension } from '../native/question-types.js';
import type { Control } from '../native/types.js';
import { Domain } from '../subsets/domain.js';
import type { Findings, Improvements, Repair, RepairSteps } from '../subsets/findings.js';
import type { Awaitable } from '../subsets/oracle.js';
import { EMPTY, everything, type Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { Team } from '../subsets/unexplored.js';
import { budgetsWithin } from './auto/budgets.js';
import { auto } from './auto/enumerate.js';
import { smallest } from './auto/smallest.js';
import { camusMin } from './camus-min.js';
import { camus } from './camus.js';
import type { CnfData } from './data.js';
import { digger } from './digger.js';
import { findMcs, mcsesByBlocking } from './find-mcs.js';
import { mcsMusAll } from './mcs-mus-all.js';
import { CnfOracle } from './oracle.js';

/** A formula, without the clauses that can be in no result, and the algorithms that need clauses. */
export class CnfDomain extends Domain<CnfOracle> {
  readonly #extension?: ModelExtension;

  constructor({ literals, owners, weights }: CnfData, settings: Settings, control: Control) {
    const { dedupe, wantsModel } = settings;
    const extension = wantsModel ? new (native().ModelExtension)() : undefined;
    const cnf = extension
      ? new (native().ExtensibleCnf)(literals, owners, dedupe, extension, control)
      : new (native().Cnf)(literals, owners, dedupe, true, control);
    const labels = cnf.origins();
    const oracle = new CnfOracle(cnf, labels.length, control, settings);
    super(oracle, labels, settings, (label) => weights[label] ?? 1);
    this.#extension = extension;
  }

  override findMcs(): Awaitable<Subset | undefined> {
    if (this.settings.ordered) return super.findMcs();
    return findMcs(this.oracle.solver, EMPTY, { isLast: true });
  }

  /** The solver's latest model is that of the latest MCS. */
  repairOf(mcs: Subset): Repair {
    return this.#repair(mcs, this.oracle.solver.model());
  }

  override smallestMcs(weights: Float64Array): RepairSteps {
    return this.settings.algorithm === 'auto' ? this.#byCores(weights) : super.smallestMcs(weights);
  }

  *#byCores(weights: Float64Array): RepairSteps {
    const { cnf, backend, control } = this.oracle;
    using search = new (native().CheapestCorrection)(cnf, weights, backend, control);
    while (!search.isDone()) {
      const mcs = search.advance();
      yield mcs ? this.#repair(mcs, search.model()) : { lowerBound: search.lowerBound() };
    }
  }

  #repair(mcs: Subset, values: Uint8Array): Repair {
    const extension = this.#extension;
    return {
      mcs,
      model: () => extension && { literals: extension.extend(this.oracle.cnf, values) },
    };
  }

  override smallest(known: Subset, weights: Float64Array): Improvements {
    const { algorithm } = this.settings;
    if (algorithm === 'auto') return smallest(this.oracle, this.settings, weights, known);
    if (algorithm === 'digger') return digger(this.oracle, weights);
    if (algorithm !== 'camus-min') return super.smallest(known, weights);
    const { lightest = known } = camusMin(this.oracle, everything(this.oracle.size), weights, {});
    return [{ mus: lightest }];
  }

  override enumerate(team?: Team): Findings {
    const { oracle, settings } = this;
    const { algorithm, kind } = settings;
    if (algorithm === 'auto' && !settings.diverse)
      return auto(oracle, settings, team, budgetsWithin(settings.memoryLimit));
    if (algorithm === 'camus') return camus(oracle, settings);
    if (algorithm !== 'mcs-mus-all') return super.enumerate(team);
    if (kind === 'mcs') return mcsesByBlocking(oracle.solver);
    return this.exploring(team, (unexplored) => mcsMusAll(oracle, unexplored, kind === 'both'));
  }

  override [Symbol.dispose](): void {
    super[Symbol.dispose]();
    this.#extension?.[Symbol.dispose]();
  }
}
