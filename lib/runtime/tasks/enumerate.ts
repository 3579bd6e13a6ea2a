import { native } from '../../native/addon.js';
import { Stopped, type Context } from '../context.js';
import { Countdown } from '../countdown.js';
import { HistoryFilter } from '../history-filter.js';
import type { History } from '../history.js';
import { openDomain, type Request } from '../open.js';
import type { SharedPart } from '../part.js';
import { Sink, type Batch, type Lines, type SinkOptions, type Totals } from '../sink.js';

export interface EnumerationRequest extends Request, Omit<SinkOptions, 'kind'> {
  /** Present when several threads share the work, and with a history. `key` names their ledger. */
  team?: { key: number; rank: number; size: number };
  /** Its `timeout` takes the place of the job's: see {@link Countdown}. */
  history?: Pick<History, 'key' | 'seed' | 'isStuck'> & { timeout?: number };
  /** Only with a history. */
  part?: SharedPart;
}

export async function enumerate(
  request: EnumerationRequest,
  context: Context<Batch | Lines>,
): Promise<Totals> {
  const { team, history, part } = request;
  const settings = { ...request.settings, memoryLimit: context.channel.memoryLimit };
  using domain = await openDomain({ ...request, settings }, context, part?.excluded);
  const countdown = new Countdown(history?.timeout);
  context.onBeat = () => {
    if (countdown.left <= 0) throw new Stopped('timeout');
  };
  using ledger = team && new (native().Ledger)(team.key);
  ledger?.prepare(domain.oracle.size);
  using filter = history && ledger && new HistoryFilter(history, part, domain, ledger, countdown);
  using sink = new Sink(domain, { ...request, kind: settings.kind }, context);

  await context.untilStopped(async () => {
    const seat = team && ledger && { ...team, ledger, history: filter?.claimOldSets(settings) };
    for await (const found of domain.enumerate(seat)) {
      const finding = filter ? filter.sift(found) : found;
      if (finding) sink.add(finding);
      if (context.channel.hasRoom()) continue;
      await context.channel.waitForRoom();
      context.beat();
    }
  });
  sink.flush();
  return sink.totals();
}
