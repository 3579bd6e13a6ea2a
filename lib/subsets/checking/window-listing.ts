import { native } from '../../native/addon.js';
import {
  Answer,
  BACKENDS,
  HARD,
  NO_BUDGET,
  type Control,
  type Ledger,
} from '../../native/types.js';
import type { ClosedWindow } from '../algorithms/cld.js';
import type { Finding } from '../findings.js';
import { listed, tallied } from '../listing.js';
import { EMPTY } from '../sets.js';

/**
 * Claims the MUSes of a closed window, and lists or counts those not claimed before.
 *
 * The ledger deals in windows of clauses, so the window is restated as clauses with the same MUSes:
 * each constraint is a variable, and the hard part makes all the variables of some MCS false.
 */
export function* musesOf(
  { members, mcses }: ClosedWindow,
  { size, control }: { size: number; control: Control },
  ledger: Ledger,
  counts: boolean,
): Generator<Finding> {
  const literals: number[] = [];
  const owners: number[] = [];
  const add = (owner: number, clause: number[]) => {
    for (const literal of clause) literals.push(literal);
    literals.push(0);
    owners.push(owner);
  };
  const { Cnf, CorrectionSets, Listing, Window } = native();
  using known = new CorrectionSets(size, control);
  const choices = mcses.map((mcs, place) => {
    const choice = size + place + 1;
    for (const member of mcs) add(HARD, [-choice, -(member + 1)]);
    known.add(mcs);
    return choice;
  });
  add(HARD, choices);
  for (let member = 0; member < size; member++) add(member, [member + 1]);

  using cnf = new Cnf(Int32Array.from(literals), Int32Array.from(owners), false, false, control);
  using window = new Window(cnf, members, EMPTY, known, BACKENDS.auto, control);
  while (window.advance(NO_BUDGET) !== Answer.Unsatisfiable);
  using listing = new Listing(control);
  window.claim(ledger, listing);
  yield* counts ? tallied(listing, BigInt(listing.skippedCount())) : listed(listing);
}
