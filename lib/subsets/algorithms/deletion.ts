import type { Awaitable } from '../oracle.js';
import type { Subset } from '../sets.js';

/** An unsatisfiable subset whose members are each critical or still unknown. */
export interface Deletable {
  /** An unknown member, or -1 if there is none. */
  nextUnknown(): number;
  /**
   * If it is not, the member is dropped, along with all others that the core lacks. A hard call
   * may also give false and leave the member unknown, to come up again.
   */
  isSatisfiableWithout(member: number): Awaitable<boolean>;
  /** Marks the member critical, along with others that the last model shows to be. */
  keep(member: number): void;
  members(): Subset;
}

/**
 * Deletion with clause-set refinement (Algorithm 1 of Bacchus and Katsirelos 2015).
 * A member is either critical, or the rest still holds a MUS.
 */
export async function deletion(working: Deletable): Promise<Subset> {
  for (let member = working.nextUnknown(); member >= 0; member = working.nextUnknown()) {
    if (await working.isSatisfiableWithout(member)) working.keep(member);
  }
  return working.members();
}
