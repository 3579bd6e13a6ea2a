import { native } from '../native/addon.js';
import { SET_TYPES, type FlatSets, type History } from '../native/types.js';
import type { Totals } from '../runtime/sink.js';
import type { ResultType } from '../subsets/verify.js';

/** The sets that a run has reported, or that it continues. They stay on the native side. */
export class Reported implements Disposable {
  /** Lets a worker thread open the same sets, while none is being added. */
  readonly key = native().uniqueNumber();
  readonly history: History = new (native().History)(this.key);

  count(type: ResultType): number {
    return this.history.count(SET_TYPES[type]);
  }

  /** Adds up to `most` of these sets that are new, and gives those. */
  addNew(type: ResultType, { indices, offsets }: FlatSets, most = Infinity): FlatSets {
    const limit = Math.min(most, offsets.length);
    return this.history.addNew(SET_TYPES[type], indices, offsets, limit);
  }

  totals(): Totals {
    const { history } = this;
    return {
      muses: BigInt(this.count('mus')),
      mcses: BigInt(this.count('mcs')),
      isSatisfiable: false,
      hasSeenMembers: Object.values(SET_TYPES).some((type) => history.inSome(type).length > 0),
      isApproximate: false,
      inSomeMus: history.inSome(SET_TYPES.mus),
      inEveryMus: history.inAll(SET_TYPES.mus),
    };
  }

  [Symbol.dispose](): void {
    this.history[Symbol.dispose]();
  }
}
