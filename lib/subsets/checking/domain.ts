import type { Control } from '../../native/types.js';
import { CheckingOracle, type Checker } from './oracle.js';
import { Domain } from '../domain.js';
import type { Findings } from '../findings.js';
import { frugal } from './frugal.js';
import type { Settings } from '../settings.js';
import type { Team } from '../unexplored.js';

/** A problem of which only a checker is known. It owns the checker. */
export class CheckingDomain extends Domain<CheckingOracle> {
  constructor(checker: Checker, labels: Int32Array, settings: Settings, control: Control) {
    const oracle = new CheckingOracle(checker, control, settings.algorithm === 'deletion');
    super(oracle, labels, settings);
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
