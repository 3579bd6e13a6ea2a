import type { Consecution } from '../../native/circuit-types.js';
import { difference, everything, intersection, union, type Subset } from '../../subsets/sets.js';

export interface Fault {
  condition: 'initiation' | 'consecution';
  /** Nothing for the property. */
  clause?: number;
}

/**
 * An invariant on its way to a minimal one (Ivrii, Gurfinkel and Belov 2014). `inv` is safe and
 * inductive at all times, so a search can stop anywhere. The property is its last clause.
 */
export class Candidates {
  readonly property: number;
  inv: Subset;
  /** Clauses that every safe inductive subset of `inv` holds. */
  necessary: Subset;
  /** How often the set R of unsupported clauses was asked for. */
  rounds = 0;

  constructor(private readonly consecution: Consecution) {
    this.inv = everything(consecution.size());
    this.property = this.inv.length - 1;
    this.necessary = Int32Array.of(this.property);
  }

  /** The rest of `inv`. */
  get undecided(): Subset {
    return difference(this.inv, this.necessary);
  }

  /** Why the clauses are no safe inductive invariant, if they are not. */
  findFault(): Fault | undefined {
    const [notInitial] = this.consecution.findNotInitial();
    const clause = notInitial ?? this.unsupported(this.inv, this.inv)[0];
    if (clause === undefined) return undefined;
    const condition = notInitial === undefined ? 'consecution' : 'initiation';
    return clause === this.property ? { condition } : { condition, clause };
  }

  /**
   * Empty if `assumed` supports all the targets. Otherwise the members of `assumed` that one step
   * breaks, a target among them. The necessary targets are tried first.
   */
  unsupported(assumed: Subset, targets: Subset): Subset {
    this.rounds++;
    this.consecution.assume(assumed);
    let broken = this.consecution.findBroken(intersection(targets, this.necessary));
    if (broken.length === 0) broken = this.consecution.findBroken(targets);
    return intersection(broken, union(assumed, targets));
  }

  /** Clauses that the latest answer rests on, beside the necessary ones. It must have been empty. */
  supportOf(targets: Subset): Subset {
    return this.consecution.supportOf(targets);
  }

  keep(clauses: Subset): void {
    this.consecution.keep(clauses);
    this.necessary = union(this.necessary, clauses);
  }

  /** The rest must be safe and inductive. */
  narrowTo(subset: Subset): void {
    this.consecution.drop(difference(this.inv, subset));
    this.inv = subset;
  }
}
