import { native } from '../native/addon.js';
import type { Circuit, LatchClauses } from '../native/circuit-types.js';
import type { Control } from '../native/types.js';
import { difference, EMPTY, excluding, type Subset } from '../subsets/sets.js';
import { Candidates } from './msis/candidates.js';
import { mis } from './msis/mis.js';

export interface InductiveSubset {
  /** These clauses hold in every reachable state. */
  kept: Subset;
  /** Whether they prove the property. */
  isSafe: boolean;
  rounds: number;
}

/**
 * The largest subset of any clauses that holds initially and is inductive. Unless `standalone`, it
 * may lean on the property, but only if it proves that in turn.
 */
export function largestInductiveSubset(
  circuit: Circuit,
  clauses: LatchClauses,
  standalone: boolean,
  control: Control,
): InductiveSubset {
  const { indices, offsets } = clauses;
  using consecution = new (native().Consecution)(circuit, indices, offsets, standalone, control);
  const candidates = new Candidates(consecution);
  const { property, necessary } = candidates;
  const initial = difference(candidates.inv, consecution.findNotInitial());
  const startsSafe = initial.at(-1) === property;
  if (standalone) {
    const kept = mis(candidates, excluding(initial, property)) ?? EMPTY;
    const isSafe = startsSafe && candidates.unsupported(kept, necessary).length === 0;
    return { kept, isSafe, rounds: candidates.rounds };
  }
  const inv = startsSafe ? mis(candidates, initial, necessary) : undefined;
  if (!inv) return largestInductiveSubset(circuit, clauses, true, control);
  return { kept: excluding(inv, property), isSafe: true, rounds: candidates.rounds };
}
