import type { Control } from '../../native/types.js';
import { complement, type Subset } from '../sets.js';
import { CheckingOracle, type Checker } from './oracle.js';
import { Domain } from '../domain.js';
import type { Findings, Repair } from '../findings.js';
import { frugal } from './frugal.js';
import type { Settings } from '../settings.js';
import type { Team } from '../unexplored.js';

/** A problem of which only a checker is known. It owns the checker. */
export class CheckingDomain extends Domain<CheckingOracle> {
  constructor(
    checker: Checker,
    labels: Int32Array,
    settings: Settings,
    control: Control,
    weightOf?: (label: number) => number,
  ) {
    const oracle = new CheckingOracle(checker, control, settings.algorithm === 'deletion');
    super(oracle, labels, settings, weightOf);
  }

  async repairOf(mcs: Subset): Promise<Repair> {
    const { checker, size } = this.oracle;
    const rest = complement(size, mcs);
    const model = this.settings.wantsModel ? await checker.modelOf?.(rest) : undefined;
    return { mcs, model: () => model };
  }

  override enumerate(team?: Team): Findings {
    const { oracle, settings } = this;
    const { algorithm, diverse, kind } = settings;
    // Without cores, large seeds are dear to shrink, which is what ReMUS avoids.
    const isAble = oracle.canChoose || (oracle.givesCores && kind === 'mus');
    return algorithm === 'auto' && !diverse && isAble
      ? frugal(oracle, settings, team)
      : super.enumerate(team);
  }
}
