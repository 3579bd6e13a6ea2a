import { native } from '../native/addon.js';
import type { Control, CorrectionSets } from '../native/types.js';
import { complement, difference, everything, isSubset, type Subset } from '../subsets/sets.js';
import { Unexplored } from '../subsets/unexplored.js';
import type { AdequacyOracle } from './system.js';
import { ivcUc } from './uc.js';

/**
 * What the checks of one property have shown. The algorithms only choose the next subset to check;
 * a core is handed out when every removal of one element is known to be inadequate.
 */
export class CoreSearch implements Disposable {
  readonly unexplored: Unexplored;
  /** Cores that are not yet shown minimal. None holds another, or one that was handed out. */
  pending: Subset[] = [];
  /** Whether some check had no answer. Such a subset is treated as inadequate. */
  isApproximate = false;
  /** Whether the latest check had none. */
  wasUnknown = false;
  /** The correction sets of real answers alone. */
  readonly #proved: CorrectionSets;

  constructor(
    private readonly oracle: AdequacyOracle,
    readonly size: number,
    control: Control,
  ) {
    this.unexplored = new Unexplored(size, control);
    this.#proved = new (native().CorrectionSets)(size, control);
  }

  /** A core inside a subset that holds no known one, if the subset is adequate. */
  async check(subset: Subset): Promise<Subset | undefined> {
    const adequacy = await this.oracle.check(subset);
    this.wasUnknown = adequacy === 'unknown';
    if (adequacy === 'unknown') {
      this.isApproximate = true;
      this.unexplored.blockCorrection(complement(this.size, subset));
      return undefined;
    }
    if (!adequacy.isAdequate) {
      this.#addCorrection(adequacy.correction);
      return undefined;
    }
    // A stop during the reduction must not lose the first proof.
    if (subset.length === this.size) this.pending = [subset];
    const core = await ivcUc(adequacy.proof, subset, (set) => this.#proved.criticalsOf(set));
    this.unexplored.blockSupersetsOf(core);
    this.pending = [...this.pending.filter((other) => !isSubset(core, other)), core];
    return core;
  }

  /** Notes the members that the oracle can show to be in every core without a full check. */
  async findCheapMusts(core: Subset): Promise<void> {
    for (const element of (await this.oracle.findMust?.(core)) ?? []) {
      this.#addCorrection(Int32Array.of(element));
    }
  }

  /** The elements that real answers have shown to be in every core. */
  get musts(): Subset {
    return this.#proved.criticalsOf(everything(this.size));
  }

  /** The members whose removal no check has yet spoken of. */
  untriedIn(core: Subset): Subset {
    return difference(core, this.unexplored.criticalsOf(core));
  }

  /** Takes the cores that are now known to be minimal out of `pending`. */
  takeMinimal(): Subset[] {
    const minimal = this.pending.filter(
      (core) => this.#proved.criticalsOf(core).length === core.length,
    );
    this.pending = this.pending.filter((core) => !minimal.includes(core));
    return minimal;
  }

  #addCorrection(correction: Subset): void {
    this.#proved.add(correction);
    this.unexplored.blockCorrection(correction);
  }

  [Symbol.dispose](): void {
    this.unexplored[Symbol.dispose]();
    this.#proved[Symbol.dispose]();
  }
}
