// One MUS on several threads (after Belov, Manthey and Marques-Silva 2013). All start with the same
// refutation, which gives each the lemmas that its calls need. Then the leader deletes, and the
// others test members elsewhere in its core and hand in those that are critical.

import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { native } from '../native/addon.js';
import type { SharedCore } from '../native/types.js';
import { deletion } from '../subsets/algorithms/deletion.js';
import { difference, EMPTY, everything, isSubset, type Subset } from '../subsets/sets.js';
import type { CnfOracle } from './oracle.js';

/** A thread's place in the search. The one of rank 0 leads. */
export interface Seat {
  /** The same for all threads of the search. */
  key: number;
  rank: number;
  threads: number;
}

/** An exchange copies the members, so this much work for each is done between two. */
const WORK_PER_MEMBER = 20;
/** A follower takes the leader's members once those are this share of its own. */
const STALE_SHARE = 0.9;
const IDLE_MILLISECONDS = 2;

/** Only the leader gives a MUS. The others go on until they are stopped. */
export async function findMusTogether(oracle: CnfOracle, seat: Seat): Promise<Subset | undefined> {
  using shared = new (native().SharedCore)(seat.key);
  const minimize = () => {
    oracle.working.trim();
    return seat.rank === 0 ? lead(oracle, shared) : follow(oracle, shared, seat);
  };
  return await oracle.findMus(everything(oracle.size), { minimize });
}

const nextExchange = ({ control, working }: CnfOracle): number =>
  control.work() + WORK_PER_MEMBER * working.memberCount();

function lead(oracle: CnfOracle, shared: SharedCore): Promise<Subset> {
  const { working, control } = oracle;
  let due = 0;
  return deletion({
    ...oracle.deletable,
    nextUnknown() {
      if (control.work() >= due) {
        working.keep(shared.exchange(working.members(), working.unknown()));
        due = nextExchange(oracle);
      }
      return working.nextUnknown();
    },
  });
}

async function follow(oracle: CnfOracle, shared: SharedCore, seat: Seat): Promise<never> {
  const { working, control } = oracle;
  working.follow(seat.rank, seat.threads);
  for (let found = EMPTY; ;) {
    // The leader's members only shrink, so a set that holds them now always will.
    const members = shared.members();
    const open = members.length > 0 ? shared.offer(found) : EMPTY;
    found = EMPTY;
    if (open.length === 0) {
      await sleep(IDLE_MILLISECONDS);
      control.beat();
      continue;
    }
    const own = working.members();
    if (members.length < STALE_SHARE * own.length || !isSubset(members, own)) {
      working.reset(members, difference(members, open));
      working.refute(true);
    }
    // What the leader has dropped stays too: the lemmas that rest on it remain valid.
    working.keep(difference(working.unknown(), open));
    const before = working.unknown();
    const due = nextExchange(oracle);
    for (let member; control.work() < due && (member = working.nextUnknown()) >= 0;) {
      if (working.isSatisfiableWithout(member)) working.keepAndRotate(member);
    }
    found = difference(before, working.unknown());
    await setImmediate();
    control.beat();
  }
}
