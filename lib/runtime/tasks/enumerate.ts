import { native } from '../../native/addon.js';
import { Allowance } from '../allowance.js';
import { Stopped, type Context } from '../context.js';
import { Continuation, type Sequel } from '../continuation.js';
import { openDomain, type Request } from '../open.js';
import { Sink, type Parcel, type SinkOptions, type Totals } from '../sink.js';

export interface EnumerationRequest extends Request, Omit<SinkOptions, 'kind'> {
  /** Present when several threads share the work, and in a sequel. `key` names their ledger. */
  team?: { key: number; rank: number; size: number };
  sequel?: Sequel;
}

export async function enumerate(
  request: EnumerationRequest,
  context: Context<Parcel>,
): Promise<Totals> {
  const { subject, team, sequel } = request;
  const settings = { ...request.settings, memoryLimit: context.link.memoryLimit };
  using domain = await openDomain({ subject, settings }, context, sequel?.share?.excluded);
  const allowance = new Allowance(sequel?.timeout);
  context.onBeat = () => {
    if (allowance.left <= 0) throw new Stopped('timeout');
  };
  using ledger = team && new (native().Ledger)(team.key);
  ledger?.prepare(domain.oracle.size);
  using continuation = sequel && ledger && new Continuation(sequel, domain, ledger, allowance);
  using sink = new Sink(domain, { ...request, kind: settings.kind }, context);

  await context.untilStopped(async () => {
    const earlier = continuation?.claimEarlier(settings);
    const place = team && ledger && { ...team, ledger, earlier };
    for await (const found of domain.enumerate(place)) {
      const finding = continuation ? continuation.sift(found) : found;
      if (finding) sink.add(finding);
      if (context.link.hasRoom()) continue;
      await context.link.waitForRoom();
      context.beat();
    }
  });
  sink.flush();
  return sink.totals();
}
