import { native } from '../../native/addon.js';
import type { Context } from '../context.js';
import { openDomain, type Request } from '../open.js';
import { Sink, type Parcel, type SinkOptions, type Totals } from '../sink.js';

export interface EnumerationRequest extends Request, Omit<SinkOptions, 'kind'> {
  /** Present when several threads share the work. `key` names their ledger. */
  team?: { key: number; rank: number; size: number };
}

export async function enumerate(
  request: EnumerationRequest,
  context: Context<Parcel>,
): Promise<Totals> {
  const { team, settings } = request;
  using domain = await openDomain(request, context);
  using ledger = team && new (native().Ledger)(team.key);
  ledger?.prepare(domain.oracle.size);
  using sink = new Sink(domain, { ...request, kind: settings.kind }, context);

  await context.untilStopped(async () => {
    for await (const finding of domain.enumerate(team && ledger && { ...team, ledger })) {
      sink.add(finding);
      if (context.link.hasRoom()) continue;
      await context.link.waitForRoom();
      context.beat();
    }
  });
  sink.flush();
  return sink.totals();
}
