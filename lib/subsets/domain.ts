import { MuskitError } from '../errors.js';
import { cheapestMcs } from './algorithms/cheapest-mcs.js';
import { diverse } from './algorithms/diverse.js';
import { hittingSet } from './algorithms/hitting-set.js';
import { marco } from './algorithms/marco.js';
import { preferredMcs } from './algorithms/preferred-mcs.js';
import { remus } from './algorithms/remus.js';
import { tome } from './algorithms/tome.js';
import type { Finding, Findings, Improvements, Repair, RepairSteps } from './findings.js';
import type { Awaitable, Oracle } from './oracle.js';
import { EMPTY, weigh, type Subset } from './sets.js';
import type { Settings } from './settings.js';
import { Unexplored, type Team } from './unexplored.js';

/**
 * An opened problem, and the choice of an algorithm for each job on it. This class knows the
 * algorithms that need only an oracle; a domain that has more extends it.
 */
export abstract class Domain<O extends Oracle = Oracle> implements Disposable {
  constructor(
    readonly oracle: O,
    /** For each of the oracle's constraints, its index in the user's problem. */
    readonly labels: Int32Array,
    protected readonly settings: Settings,
    /** By the user's index. */
    private readonly weightOf: (label: number) => number = () => 1,
  ) {}

  /** One for each of the oracle's constraints. */
  weights(): Float64Array {
    const weights = Float64Array.from(this.labels, this.weightOf);
    if (weights.reduce((sum, weight) => sum + weight, 0) <= Number.MAX_SAFE_INTEGER) return weights;
    throw new MuskitError('ERR_MUSKIT_LIMIT', 'The weights add up to more than 2^53 - 1');
  }

  /** Nothing if not even the empty set is satisfiable. */
  findMcs(): Awaitable<Subset | undefined> {
    return this.settings.ordered ? preferredMcs(this.oracle) : this.oracle.grow(EMPTY);
  }

  /** Adds a model to the MCS that was found last. */
  abstract repairOf(mcs: Subset): Awaitable<Repair>;

  smallestMcs(weights: Float64Array): RepairSteps {
    return this.#byHittingSets(weights);
  }

  async *#byHittingSets(weights: Float64Array): RepairSteps {
    for await (const step of cheapestMcs(this.oracle, weights)) {
      if ('lowerBound' in step) yield step;
      else if (this.oracle.isProved('mcs', step.mcs)) yield await this.repairOf(step.mcs);
    }
  }

  /** Improves on a MUS that is not empty. */
  smallest(known: Subset, weights: Float64Array): Improvements {
    return hittingSet(this.oracle, weights, weigh(weights, known));
  }

  /** May yield sets of a kind that was not asked for, but none that the team has claimed. */
  enumerate(team?: Team): Findings {
    const { algorithm, kind } = this.settings;
    return this.exploring(team, (unexplored) => {
      if (this.settings.diverse) return diverse(this.oracle, unexplored);
      if (algorithm === 'tome') return tome(this.oracle, unexplored, kind !== 'mus');
      if (algorithm === 'marco' || (algorithm === 'auto' && kind !== 'mus')) {
        return marco(this.oracle, unexplored);
      }
      return remus(this.oracle, unexplored, kind !== 'mus');
    });
  }

  /** Runs an algorithm that keeps a map. Threads may find the same set; the first reports it. */
  protected async *exploring(
    team: Team | undefined,
    algorithm: (unexplored: Unexplored) => Findings,
  ): AsyncGenerator<Finding> {
    using unexplored = new Unexplored(this.oracle.size, this.oracle.control, team);
    for await (const finding of algorithm(unexplored)) {
      if (team && 'set' in finding) {
        const claim = finding.type === 'mus' ? 'claimMus' : 'claimMcs';
        if (!team.ledger[claim](finding.set)) continue;
      }
      yield finding;
    }
  }

  [Symbol.dispose](): void {
    this.oracle[Symbol.dispose]();
  }
}
