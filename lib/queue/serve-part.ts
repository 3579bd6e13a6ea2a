import { checkOptions, CHECKS, type EnumerateOptions } from '../api/options.js';
import { isShareable, Parcels, type Summary } from '../api/parcels.js';
import { prepare, subsetOf, type Problem } from '../api/problem.js';
import { Reported } from '../api/reported.js';
import { native } from '../native/addon.js';
import { addRequired, type Share } from '../runtime/share.js';
import { Bundle } from './bundle.js';
import type { Part } from './messages.js';
import type { Outbox } from './outbox.js';
import { repeat } from './repeat.js';
import { Splitter } from './splitter.js';

export type PartEnding = Pick<Summary, 'status' | 'hardConflict' | 'satCalls'>;

/** A part that is older than this is slow: starting another takes a fraction of it. */
const SPLIT_MILLISECONDS = 150;
/** The longest that a set waits for others to share its message. */
const BUNDLE_MILLISECONDS = 50;
/** A part stops splitting here. The ones that it gave away require less. */
const MOST_REQUIRED = 1024;

/**
 * Sends the sets of one part of an enumeration, and splits it whenever `claimIdleWorker` gives true.
 * A failure that is not the search's own aborts `stop`.
 */
export async function servePart(
  problem: Problem,
  options: EnumerateOptions,
  part: Part,
  outbox: Outbox,
  stop: AbortController,
  claimIdleWorker: () => Promise<boolean>,
): Promise<PartEnding | undefined> {
  checkOptions(options, CHECKS.enumerate);
  const { size } = prepare(problem);
  const share = await shareOf(part, size, outbox);
  using earlier = new Reported();
  for (const bytes of await outbox.redis.lrangeBuffer(outbox.keys.earlier, 0, -1)) {
    const sets = native().unpackSets(bytes, size);
    if (sets) earlier.addNew('mus', sets);
  }
  const parcels = new Parcels(problem, options, 'arrays', undefined, { earlier, share });

  const splitter = new Splitter(share);
  const end = new AbortController();
  let pauses = 0;
  async function splitIfWanted(): Promise<void> {
    // More workers are no help to a client that cannot keep up.
    const hasPaused = pauses < (pauses = outbox.pauses);
    const isWorthIt = !hasPaused && isShareable(parcels.settings) && splitter.isReady;
    const member = isWorthIt && (await claimIdleWorker()) ? splitter.choose() : undefined;
    if (member === undefined) return;
    const given = splitter.without(member);
    await outbox.commit({ type: 'split', part: given }, [...given.required, member]);
    splitter.keepWith(member);
  }
  const bundle = new Bundle(outbox);
  const chores = [
    repeat(SPLIT_MILLISECONDS, end.signal, splitIfWanted),
    repeat(BUNDLE_MILLISECONDS, end.signal, () => bundle.flush()),
  ].map((chore) => chore.catch(stop.abort.bind(stop)));
  try {
    for (let parcel; (parcel = await parcels.next());) {
      if (!('type' in parcel)) continue;
      if (parcel.type === 'mus') splitter.sample(parcel);
      await bundle.add(parcel.type, parcel);
    }
  } finally {
    end.abort();
    await Promise.all([parcels.close(), ...chores]);
    await bundle.flush();
  }
  if (!parcels.summary) return undefined;
  const { status, hardConflict, satCalls } = parcels.summary;
  return { status, hardConflict, satCalls };
}

/** An earlier attempt may have given some of the part away. */
async function shareOf(part: Part, size: number, outbox: Outbox): Promise<Share> {
  const stored = await outbox.redis.hget(outbox.keys.required, outbox.job);
  const required = subsetOf(stored ? JSON.parse(stored) : part.required, size, 'required');
  const cells = 1 + Math.max(MOST_REQUIRED, required.length);
  const share = {
    excluded: subsetOf(part.excluded, size, 'excluded'),
    required: new Int32Array(new SharedArrayBuffer(4 * cells)),
  };
  for (const member of required) addRequired(share, member);
  return share;
}
