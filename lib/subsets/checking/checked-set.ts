import type { Deletable } from '../algorithms/deletion.js';
import type { Awaitable, CheckResult } from '../oracle.js';
import { difference, type Subset } from '../sets.js';

/** Where cores drop most needless members, runs mostly fail, and are harder to refute. */
const SUCCESSES_BEFORE_RUNS = 32;

/** A core on its way to a MUS, for an oracle that can only check subsets. */
export class CheckedSet implements Deletable {
  #members: Subset;
  #unknown: Int32Array;

  /** The members that are not known to be critical are tried from the last to the first. */
  constructor(
    private readonly oracle: {
      check(subset: Subset, hints: { removed: Subset }): Awaitable<CheckResult>;
    },
    core: Subset,
    unknown: Int32Array,
  ) {
    this.#members = core;
    this.#unknown = unknown;
  }

  members(): Subset {
    return this.#members;
  }

  nextUnknown(): number {
    return this.#unknown.at(-1) ?? -1;
  }

  isSatisfiableWithout(member: number): Promise<boolean> {
    return this.#isSatisfiableWithoutAll(Int32Array.of(member));
  }

  keep(member: number): void {
    this.#unknown = this.#unknown.filter((other) => other !== member);
  }

  /**
   * Deletion of runs of members, whose length doubles after a success and halves after a failure.
   * A MUS of m members among n then takes about m log n checks, and never many more than n.
   */
  async deleteInRuns(hasCores: boolean): Promise<Subset> {
    const patience = hasCores ? SUCCESSES_BEFORE_RUNS : 0;
    for (let length = hasCores ? 1 : Infinity, successes = 0; this.#unknown.length > 0;) {
      length = Math.min(length, Math.ceil(this.#unknown.length / 2));
      if (await this.#isSatisfiableWithoutAll(this.#unknown.subarray(-length))) {
        if (length === 1) this.keep(this.nextUnknown());
        [length, successes] = [Math.max(1, Math.floor(length / 2)), 0];
      } else if (++successes > patience) {
        length *= 2;
      }
    }
    return this.#members;
  }

  async #isSatisfiableWithoutAll(members: Int32Array): Promise<boolean> {
    const removed = members.toSorted();
    const checked = await this.oracle.check(difference(this.#members, removed), { removed });
    if (checked.isSatisfiable) return true;
    this.#members = checked.core;
    const left = new Set(checked.core);
    this.#unknown = this.#unknown.filter((member) => left.has(member));
    return false;
  }
}
