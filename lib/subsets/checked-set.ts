import type { Deletable } from './deletion.js';
import type { Oracle } from './oracle.js';
import { difference, excluding, intersection, type Subset } from './sets.js';

/** A core on its way to a MUS, for an oracle that can only check subsets. */
export class CheckedSet implements Deletable {
  #members: Subset;
  #unknown: Subset;

  constructor(
    private readonly oracle: Pick<Oracle, 'check'>,
    core: Subset,
    criticals: Subset,
  ) {
    this.#members = core;
    this.#unknown = difference(core, criticals);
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
    this.#unknown = excluding(this.#unknown, member);
  }

  /**
   * Deletion of runs of members, whose length doubles after a success and halves after a failure.
   * A MUS of m members among n then takes about m log n checks, and never many more than n.
   */
  async deleteInRuns(firstLength = Infinity): Promise<Subset> {
    for (let length = firstLength; this.#unknown.length > 0;) {
      length = Math.min(length, Math.ceil(this.#unknown.length / 2));
      if (!(await this.#isSatisfiableWithoutAll(this.#unknown.subarray(-length)))) length *= 2;
      else if (length > 1) length = Math.floor(length / 2);
      else this.keep(this.nextUnknown());
    }
    return this.#members;
  }

  async #isSatisfiableWithoutAll(members: Subset): Promise<boolean> {
    const verdict = await this.oracle.check(difference(this.#members, members));
    if (verdict.isSatisfiable) return true;
    this.#members = verdict.core;
    this.#unknown = intersection(this.#unknown, verdict.core);
    return false;
  }
}
