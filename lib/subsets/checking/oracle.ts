import type { Control } from '../../native/types.js';
import { CheckedSet } from './checked-set.js';
import { deletion } from '../algorithms/deletion.js';
import type { Assignment, Awaitable, Oracle, CheckResult } from '../oracle.js';
import { SatisfiableSets, type Bits } from './satisfiable-sets.js';
import { complement, difference, EMPTY, intersection, keyOf, union, type Subset } from '../sets.js';

/** What a checker may use to answer sooner or better, and may ignore. */
export interface Hints {
  /** A correction set smaller than the subset's complement would save checks. */
  isGrowing?: boolean;
  /** The subset is unsatisfiable together with these. */
  removed?: Subset;
}

/** The least that a domain must offer is one check, which may have no answer. */
export interface Checker extends Partial<Disposable> {
  readonly size: number;
  check(subset: Subset, hints?: Hints): Awaitable<CheckResult | 'unknown'>;
  /** A model of a subset that is known to be satisfiable. */
  modelOf?(subset: Subset): Awaitable<Assignment | undefined>;
  /** How long a constraint is. Shrinking tries the longest first. */
  lengthOf?(member: number): number;
  /** Whether its cores are usually close to minimal. */
  readonly givesCores?: boolean;
  /** A hint that about `checks` checks inside this subset follow, for which a small solver may pay. */
  focusOn?(subset: Subset, checks: number): void;
  /** With this, most MUSes need no check of their own. Two choosers may be open at a time. */
  chooseAmong?(members: Subset): Chooser;
}

/** A solver for some of the constraints, its members, that can also be asked for one of several. */
export interface Chooser extends Disposable {
  /** From now on, each model must satisfy one of these members. */
  requireOneOf(set: Subset): void;
  /**
   * Seeks a model of the subset, and gives the members that it is not known to satisfy: at least
   * one of each required set is not among them. If `isMaximal`, no model satisfies another member.
   */
  satisfy(subset: Subset, isMaximal?: boolean): Awaitable<Subset | 'impossible' | 'unknown'>;
}

/** Looking through this many earlier answers costs less than the cheapest check. */
const RECENT_ANSWERS = 4096;

/** The bytes of answers from which on a checker with cores is rather asked again. */
const MOST_REMEMBERED = 1 << 26;
/** What the objects that hold one answer take beside their content, roughly. */
const BYTES_PER_ANSWER = 300;

/** Shrinks and grows by checks alone. A checker without cores is asked about no subset twice. */
export class CheckingOracle implements Oracle {
  readonly size: number;
  isApproximate = false;
  /** For each subset asked about: a core, a satisfiable set that holds it, or no answer. */
  readonly #answers = new Map<string, Subset | Bits | 'unknown'>();
  readonly #satisfiable: SatisfiableSets;
  #remembered = 0;
  #working?: CheckedSet;

  constructor(
    readonly checker: Checker,
    readonly control: Control,
    private readonly deletesSingly = false,
  ) {
    this.size = checker.size;
    this.#satisfiable = new SatisfiableSets(this.size);
  }

  async check(subset: Subset, hints?: Hints): Promise<CheckResult> {
    this.control.spend(subset.length);
    const key = keyOf(subset);
    const known = this.#answers.get(key) ?? this.#satisfiable.holding(subset, RECENT_ANSWERS);
    if (known instanceof Int32Array) return { isSatisfiable: false, core: known };
    if (known instanceof Uint32Array) {
      return { isSatisfiable: true, correction: this.#satisfiable.correctionOf(known) };
    }
    const checked = known ?? (await this.checker.check(subset, hints));
    if (!known) this.#account(subset);
    if (checked === 'unknown') {
      this.isApproximate = true;
      this.#answers.set(key, checked);
      return { isSatisfiable: true, correction: complement(this.size, subset) };
    }
    if (checked.isSatisfiable) this.#answers.set(key, this.#satisfiable.add(checked.correction));
    else this.#answers.set(key, checked.core).set(keyOf(checked.core), checked.core);
    return checked;
  }

  /** Whether a recent answer shows it, with no further check. */
  isKnownSatisfiable(subset: Subset): boolean {
    return this.#satisfiable.holding(subset, RECENT_ANSWERS) !== undefined;
  }

  focusOn(subset: Subset, checks: number): void {
    this.checker.focusOn?.(subset, checks);
  }

  /** Deletion starts at the end: long constraints tend to be weak and dear, so they go first. */
  shortestFirst(members: Subset): Int32Array {
    const lengthOf = this.checker.lengthOf?.bind(this.checker);
    return lengthOf ? members.toSorted((a, b) => lengthOf(a) - lengthOf(b) || a - b) : members;
  }

  get givesCores(): boolean {
    return this.checker.givesCores ?? false;
  }

  get canChoose(): boolean {
    return this.checker.chooseAmong !== undefined;
  }

  /** The checker's chooser, whose checks are counted and whose models are remembered. */
  chooseAmong(members: Subset): Chooser {
    const chooser = this.checker.chooseAmong?.(members) as Chooser;
    const others = complement(this.size, members);
    return {
      requireOneOf: chooser.requireOneOf.bind(chooser),
      satisfy: async (subset, isMaximal) => {
        this.control.spend(members.length);
        const answer = await chooser.satisfy(subset, isMaximal);
        this.#account(subset);
        if (typeof answer !== 'string') this.#satisfiable.add(union(others, answer));
        return answer;
      },
      [Symbol.dispose]: chooser[Symbol.dispose].bind(chooser),
    };
  }

  async findMus(subset: Subset): Promise<Subset | undefined> {
    const checked = await this.check(subset);
    return checked.isSatisfiable ? undefined : this.shrink(checked.core, EMPTY);
  }

  shrink(core: Subset, criticals: Subset): Promise<Subset> {
    const known = union(criticals, this.#satisfiable.criticalsOf(core, RECENT_ANSWERS));
    this.focusOn(core, core.length - known.length);
    this.#working = new CheckedSet(this, core, this.shortestFirst(difference(core, known)));
    if (this.deletesSingly) return deletion(this.#working);
    return this.#working.deleteInRuns(this.givesCores);
  }

  /** Adds runs of constraints, as `CheckedSet.deleteInRuns` removes them. */
  async grow(subset: Subset): Promise<Subset | undefined> {
    const first = await this.check(subset, { isGrowing: true });
    if (!first.isSatisfiable) return undefined;
    let correction = first.correction;
    let unknown = correction;
    for (let length = Infinity; unknown.length > 0;) {
      length = Math.min(length, unknown.length);
      const rest = difference(correction, unknown.subarray(0, length));
      const checked = await this.check(complement(this.size, rest), { isGrowing: true });
      if (checked.isSatisfiable) {
        correction = checked.correction;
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
    if (type === 'mcs') return this.#satisfiable.holding(complement(this.size, set)) !== undefined;
    return this.#satisfiable.criticalsOf(set).length === set.length;
  }

  /** Counts a check. A proof that rests on old answers matters only once one was unknown. */
  #account(subset: Subset): void {
    this.control.countSatCall();
    this.#remembered += BYTES_PER_ANSWER + subset.byteLength + this.size / 8;
    if (this.#remembered < MOST_REMEMBERED || !this.givesCores) return;
    this.#remembered = 0;
    this.#answers.clear();
    if (!this.isApproximate) this.#satisfiable.keepLatest(RECENT_ANSWERS);
  }

  [Symbol.dispose](): void {
    this.checker[Symbol.dispose]?.();
  }
}
