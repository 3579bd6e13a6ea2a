import { CheckedSet } from './checked-set.js';
import type { CheckingOracle, Hints } from './oracle.js';
import { allCorrections, type ClosedWindow } from '../algorithms/cld.js';
import type { Finding } from '../findings.js';
import type { Random } from '../random.js';
import { complement, difference, EMPTY, everything, union, type Subset } from '../sets.js';

/** A larger window may take this many times the checks of the one that it grew from. */
const BUDGET_GROWTH = 4;
/** Each step adds this many times the patches of the last, as long as windows close. */
const STEP_GROWTH = 1.5;
/** Of this many patches the smallest is taken: small ones add MUSes, and large ones MCSes. */
const CHOICE = 3;
/** After this many windows in a row that do not close, the chain is given up. */
const MOST_FAILURES = 3;

type Steps<Result> = AsyncGenerator<undefined, Result>;

/**
 * Closed windows, each inside the next, from one MUS on. A window grows by patches: constraints
 * that make it unsatisfiable again without one of its MCSes. Patches in different places combine
 * freely, so the MUSes multiply while the MCSes, which are what costs checks, often just add up.
 */
export class WindowChain {
  #window: ClosedWindow;

  constructor(
    private readonly oracle: CheckingOracle,
    mus: Subset,
    private readonly random: Random,
  ) {
    this.#window = { members: mus, mcses: Array.from(mus, (member) => Int32Array.of(member)) };
  }

  /**
   * Yields between checks, and lists each window that closes within its budget, `baseBudget` checks
   * at least. True if no MCS of the last has a patch: it then holds every MUS (Theorem 3 of Liffiton,
   * Mneimneh, Lynce, Andraus, Marques-Silva and Sakallah 2009).
   */
  async *grow(
    baseBudget: number,
    list: (window: ClosedWindow) => Iterable<Finding>,
  ): AsyncGenerator<Finding | undefined, boolean> {
    let budget = baseBudget + BUDGET_GROWTH * this.#window.members.length;
    for (let failures = 0, step = 1; failures < MOST_FAILURES;) {
      const members = yield* this.#patched(step);
      if (members === this.#window.members) {
        // This lists nothing new, but tells the ledger that no MUS is left anywhere.
        yield* list({ ...this.#window, members: everything(this.oracle.size) });
        return true;
      }
      const result = yield* this.#close(members, budget);
      if (result) {
        this.#window = result.window;
        [failures, step] = [0, Math.ceil(step * STEP_GROWTH)];
        budget = Math.max(budget, BUDGET_GROWTH * result.checks);
        yield* list(result.window);
      } else {
        [failures, step] = [failures + 1, Math.ceil(step / 4)];
      }
    }
    return false;
  }

  /** The members with up to `count` patches; the same array if no MCS has one. */
  async *#patched(count: number): Steps<Subset> {
    const untried = [...this.#window.mcses];
    let { members } = this.#window;
    for (; count > 0; count--) {
      const patches: Subset[] = [];
      while (untried.length > 0 && patches.length < CHOICE) {
        const [mcs = EMPTY] = untried.splice(this.random(untried.length), 1);
        const patch = await this.#patchFor(mcs, members);
        if (patch.length > 0) patches.push(patch);
        yield;
      }
      const [smallest] = patches.sort((a, b) => a.length - b.length);
      if (!smallest) break;
      members = union(members, smallest);
    }
    return members;
  }

  /** Empty if there is none, or if earlier patches already serve. */
  async #patchFor(mcs: Subset, members: Subset): Promise<Subset> {
    const { oracle } = this;
    const whole = await oracle.check(complement(oracle.size, mcs));
    if (whole.isSatisfiable) return EMPTY;
    const kept = difference(members, mcs);
    const besideKept = {
      async check(subset: Subset, hints?: Hints) {
        const checked = await oracle.check(union(kept, subset), hints);
        return checked.isSatisfiable
          ? checked
          : { ...checked, core: difference(checked.core, kept) };
      },
    };
    const patch = difference(whole.core, kept);
    oracle.focusOn(union(kept, patch), patch.length);
    return new CheckedSet(besideKept, patch, oracle.shortestFirst(patch)).deleteInRuns(true);
  }

  async *#close(
    members: Subset,
    budget: number,
  ): Steps<{ window: ClosedWindow; checks: number } | undefined> {
    const search = allCorrections(this.oracle, members, this.#window);
    const mcses: Subset[] = [];
    try {
      for (let checks = 0; checks <= budget; checks++) {
        const step = await search.next();
        if (step.done) return step.value ? { window: { members, mcses }, checks } : undefined;
        if (step.value) mcses.push(step.value);
        yield;
      }
      return undefined;
    } finally {
      await search.return(false);
    }
  }
}
