import { native } from '../native/addon.js';
import { SET_TYPES, type FlatSets, type NativeHistory } from '../native/types.js';
import type { ResultType } from '../subsets/verify.js';
import type { Totals } from './sink.js';

/**
 * All that an enumeration knows of the runs that it continues: the sets that they reported, in a
 * file of results or from other machines. The sets stay on the native side.
 */
export class History implements Disposable {
  /** For random choices, so that the next search does not retrace the last. */
  seed = 0;
  /** Whether the last search ended without a new set. */
  isStuck = false;
  readonly sets: NativeHistory;

  /** With the `key` of another history, it opens the same sets. Only one thread may add to them. */
  constructor(readonly key = native().uniqueNumber()) {
    this.sets = new (native().History)(key);
  }

  count(type: ResultType): number {
    return this.sets.count(SET_TYPES[type]);
  }

  /** Adds up to `most` of these sets that are new, and gives those. */
  addNew(type: ResultType, { indices, offsets }: FlatSets, most = Infinity): FlatSets {
    return this.sets.addNew(SET_TYPES[type], indices, offsets, Math.min(most, offsets.length));
  }

  totals(): Totals {
    const { sets } = this;
    return {
      muses: BigInt(this.count('mus')),
      mcses: BigInt(this.count('mcs')),
      isSatisfiable: false,
      hasSeenMembers: Object.values(SET_TYPES).some((type) => sets.inSome(type).length > 0),
      isApproximate: false,
      inSomeMus: sets.inSome(SET_TYPES.mus),
      inEveryMus: sets.inAll(SET_TYPES.mus),
    };
  }

  [Symbol.dispose](): void {
    this.sets[Symbol.dispose]();
  }
}
