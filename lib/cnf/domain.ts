import { MuskitError } from '../errors.js';
import { native } from '../native/addon.js';
import type { Control } from '../native/types.js';
import { Domain } from '../subsets/domain.js';
import type { Findings, Improvements } from '../subsets/findings.js';
import { EMPTY, everything, weigh, type Subset } from '../subsets/sets.js';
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
  constructor(
    private readonly data: CnfData,
    settings: Settings,
    control: Control,
  ) {
    const cnf = new (native().Cnf)(data.literals, data.owners, settings.dedupe, true, control);
    const labels = cnf.origins();
    super(new CnfOracle(cnf, labels.length, control, settings), labels, settings);
  }

  override weights(): Float64Array {
    const given = this.data.weights;
    if (given.length === 0) return super.weights();
    if (weigh(given, this.labels) > Number.MAX_SAFE_INTEGER) {
      throw new MuskitError('ERR_MUSKIT_LIMIT', 'The weights add up to more than 2^53 - 1');
    }
    return Float64Array.from(this.labels, (label) => given[label] ?? 0);
  }

  override findMcs(): Subset | undefined {
    return findMcs(this.oracle.solver, EMPTY, { isLast: true });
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
}
