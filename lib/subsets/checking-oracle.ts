import { native } from '../native/addon.js';
import type { Control, CorrectionSets } from '../native/types.js';
import { CheckedSet } from './checked-set.js';
import { deletion } from './deletion.js';
import type { Awaitable, Oracle, Verdict } from './oracle.js';
import { complement, difference, EMPTY, intersection, keyOf, type Subset } from './sets.js';

/** The least that a domain must offer: one check, which may have no answer. */
export interface Checker {
  readonly size: number;
  check(subset: Subset): Awaitable<Verdict | 'unknown'>;
}

/** Shrinks and grows by checks alone, and asks about no subset twice. */
export class CheckingOracle implements Oracle {
  readonly size: number;
  isApproximate = false;
  readonly #verdicts = new Map<string, Verdict>();
  /** The correction sets of real answers, to look up and to draw criticals from. */
  readonly #provedKeys = new Set<string>();
  readonly #proved: CorrectionSets;
  #working?: CheckedSet;

  constructor(
    private readonly checker: Checker,
    readonly control: Control,
    private readonly deletesSingly = false,
  ) {
    this.size = checker.size;
    this.#proved = new (native().CorrectionSets)(this.size, control);
  }

  async check(subset: Subset): Promise<Verdict> {
    this.control.spend(subset.length);
    const key = keyOf(subset);
    const known = this.#verdicts.get(key);
    if (known) return known;
    let verdict = await this.checker.check(subset);
    this.control.countSatCall();
    if (verdict === 'unknown') {
      this.isApproximate = true;
      verdict = { isSatisfiable: true, correction: complement(this.size, subset) };
    } else if (verdict.isSatisfiable) {
      this.#proved.add(verdict.correction);
      this.#provedKeys.add(keyOf(verdict.correction));
    } else {
      this.#verdicts.set(keyOf(verdict.core), verdict);
    }
    this.#verdicts.set(key, verdict);
    return verdict;
  }

  async findMus(subset: Subset): Promise<Subset | undefined> {
    const verdict = await this.check(subset);
    return verdict.isSatisfiable ? undefined : this.shrink(verdict.core, EMPTY);
  }

  shrink(core: Subset, criticals: Subset): Promise<Subset> {
    this.#working = new CheckedSet(this, core, criticals);
    return this.deletesSingly ? deletion(this.#working) : this.#working.deleteInRuns();
  }

  /** Adds runs of constraints, as `CheckedSet.deleteInRuns` removes them. */
  async grow(subset: Subset): Promise<Subset | undefined> {
    const first = await this.check(subset);
    if (!first.isSatisfiable) return undefined;
    let correction = first.correction;
    let unknown = correction;
    for (let length = Infinity; unknown.length > 0;) {
      length = Math.min(length, unknown.length);
      const rest = difference(correction, unknown.subarray(0, length));
      const verdict = await this.check(complement(this.size, rest));
      if (verdict.isSatisfiable) {
        correction = verdict.correction;
        unknown = intersection(unknown, correction);
        length *= 2;
      } else if (length > 1) {
        length = Math.floor(length / 2);
      } else {
        unknown = unknown.subarray(1);
      }
    }
    return correction;
  }

  latestCore(): Subset | undefined {
    return this.#working?.members();
  }

  latestCoreSize(): number | undefined {
    return this.latestCore()?.length;
  }

  isProved(type: 'mus' | 'mcs', set: Subset): boolean {
    if (!this.isApproximate) return true;
    if (type === 'mcs') return this.#provedKeys.has(keyOf(set));
    return this.#proved.criticalsOf(set).length === set.length;
  }

  [Symbol.dispose](): void {
    this.#proved[Symbol.dispose]();
  }
}
