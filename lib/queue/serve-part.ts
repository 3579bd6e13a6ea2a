import { isShareable, planEnumeration } from '../api/enumeration-plan.js';
import { settingsOf, type EnumerateOptions } from '../api/options.js';
import { subsetOf, type Problem } from '../api/problem.js';
import { ask } from '../api/question.js';
import { native } from '../native/addon.js';
import { History } from '../runtime/history.js';
import type { Controls } from '../runtime/job.js';
import { sharedPartOf, type Part } from '../runtime/part.js';
import type { Outcome } from '../runtime/protocol.js';
import type { Totals } from '../runtime/sink.js';
import { startJob } from '../runtime/start.js';
import type { Outbox } from './outbox.js';
import { repeat } from './repeat.js';
import { SetSender } from './set-sender.js';
import { Splitter } from './splitter.js';

/** A part that is older than this is slow: starting another takes a fraction of it. */
const SPLIT_MILLISECONDS = 150;
/** The longest that a set waits for others to share its message. */
const SEND_MILLISECONDS = 50;

/**
 * Sends the sets of one part of an enumeration, and splits it whenever `claimIdleWorker` gives true.
 * A failure that is not the search's own aborts `stop`.
 */
export async function servePart(
  problem: Problem,
  options: EnumerateOptions,
  controls: Controls,
  given: Part,
  via: { outbox: Outbox; stop: AbortController; claimIdleWorker: () => Promise<boolean> },
): Promise<Outcome<Totals>> {
  const { outbox, stop, claimIdleWorker } = via;
  const { redis, keys } = outbox;
  const { size } = ask(problem, options);
  // An earlier attempt may have given some of the part away.
  const narrowed = await redis.hget(keys.required, outbox.taskId);
  const part = sharedPartOf(
    subsetOf(given.excluded, size, 'excluded'),
    subsetOf(narrowed ? JSON.parse(narrowed) : given.required, size, 'required'),
  );
  using history = new History();
  for (const bytes of await redis.lrangeBuffer(keys.history, 0, -1)) {
    const sets = native().unpackSets(bytes, size);
    if (sets) history.addNew('mus', sets);
  }
  const { plan } = planEnumeration(problem, options, 'arrays', { history, part });

  const splitter = new Splitter(part);
  const end = new AbortController();
  let pauses = 0;
  async function splitIfWanted(): Promise<void> {
    // More workers are no help to a client that cannot keep up.
    const hasPaused = pauses < (pauses = outbox.pauses);
    const isWorthIt = !hasPaused && isShareable(settingsOf(options)) && splitter.isReady;
    const member = isWorthIt && (await claimIdleWorker()) ? splitter.choose() : undefined;
    if (member === undefined) return;
    const other = splitter.without(member);
    await outbox.commit({ type: 'split', part: other }, [...other.required, member]);
    splitter.keepWith(member);
  }
  const sender = new SetSender(outbox);
  const job = startJob(plan, controls);
  const chores = [
    repeat(SPLIT_MILLISECONDS, end.signal, splitIfWanted),
    repeat(SEND_MILLISECONDS, end.signal, () => sender.flush()),
  ].map((chore) => chore.catch(stop.abort.bind(stop)));
  try {
    for (let batch; (batch = await job.next());) {
      if (!('type' in batch)) continue;
      if (batch.type === 'mus') splitter.sample(batch);
      await sender.add(batch);
    }
  } finally {
    end.abort();
    await Promise.all([job.close(), ...chores]);
    await sender.flush();
  }
  return job.outcomes[0] as Outcome<Totals>;
}
