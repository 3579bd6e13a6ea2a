import type { CheckingOracle, Chooser } from '../checking/oracle.js';
import { difference, eachOf, EMPTY, type Subset } from '../sets.js';
import type { TeamHistory } from '../unexplored.js';

/** An unsatisfiable subset with all its MCSes, whose minimal hitting sets are its MUSes. */
export interface ClosedWindow {
  members: Subset;
  mcses: Subset[];
}

/** Yields after each check, with an MCS if that gave one. False if a check had no answer. */
type McsSteps = AsyncGenerator<Subset | undefined, boolean>;

/**
 * All MCSes of an unsatisfiable subset, by CLD (Marques-Silva, Heras, Janota, Previti and Belov
 * 2013). Each model must satisfy one constraint that each earlier one did not, which both grows
 * it and keeps results from repeating. When no model is left, no MCS is missing.
 *
 * The MCSes of a window inside it mostly stay MCSes or gain some new members, so they go first.
 * Those in the `history` of a search of the same members are left out.
 */
export async function* allCorrections(
  oracle: CheckingOracle,
  members: Subset,
  inner?: ClosedWindow,
  history?: TeamHistory,
): McsSteps {
  using chooser = oracle.chooseAmong(members);
  history?.clock.aside(() => {
    for (const mcs of eachOf(history.mcses)) {
      oracle.control.spend(mcs.length);
      chooser.requireOneOf(mcs);
    }
  });
  const changed: Subset[] = [];
  for (const mcs of inner?.mcses ?? []) {
    const rest = difference(members, mcs);
    const answer = oracle.isKnownSatisfiable(rest) ? mcs : await chooser.satisfy(rest, true);
    if (answer === 'unknown') return false;
    if (answer === 'impossible') changed.push(mcs);
    else chooser.requireOneOf(mcs);
    yield answer === 'impossible' ? undefined : mcs;
  }
  for (const mcs of changed) {
    const kept = difference(inner?.members ?? EMPTY, mcs);
    if (!(yield* missing(kept, members, chooser))) return false;
  }
  return yield* missing(EMPTY, members, chooser);
}

/** The MCSes that miss `kept` and have not been found before. */
async function* missing(kept: Subset, members: Subset, chooser: Chooser): McsSteps {
  for (;;) {
    let answer = await chooser.satisfy(kept);
    if (typeof answer === 'string') return answer === 'impossible';
    let correction: Subset;
    do {
      correction = answer;
      chooser.requireOneOf(correction);
      yield;
      // The members are unsatisfiable, so a correction set of one is minimal.
      if (correction.length === 1) break;
      answer = await chooser.satisfy(difference(members, correction));
      if (answer === 'unknown') return false;
    } while (answer !== 'impossible');
    yield correction;
  }
}
