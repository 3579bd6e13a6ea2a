import { CHECKS } from '../api/options.js';
import type { Summary } from '../api/parcels.js';
import { prepare } from '../api/problem.js';
import { native } from '../native/addon.js';
import { ENCODINGS } from '../native/types.js';
import { packProblem } from '../queue/inputs.js';
import { closeLink, openLink } from '../queue/link.js';
import { RemoteCall } from '../queue/remote-call.js';
import { divide } from '../queue/remote-options.js';
import { RemoteParcels } from '../queue/remote-parcels.js';
import type { Link } from '../queue/ticket.js';
import { everything } from '../subsets/sets.js';
import type { Invocation } from './invocation.js';
import type { Search } from './listing.js';
import { redisOf, type RedisFlags } from './redis-flags.js';

export async function listOnQueue(
  flags: RedisFlags,
  search: Search,
  { interrupt }: Invocation,
): Promise<Summary<bigint> | undefined> {
  const { url, tls } = await redisOf(flags);
  const link = await openLink(url, tls);
  const watch = (run: { interrupt(): void }) => {
    if (interrupt.aborted) run.interrupt();
    interrupt.addEventListener('abort', run.interrupt.bind(run));
  };
  try {
    return await (search.encoding === 'nothing' ? count : list)(link, search, watch);
  } finally {
    await closeLink(link);
  }
}

type Watch = (run: { interrupt(): void }) => void;

async function list(link: Link, search: Search, watch: Watch) {
  const { formula, encoding, past } = search;
  const [options, controls] = divide(search.options(), CHECKS.enumerate);
  const parcels = new RemoteParcels(link, formula, options, controls, past?.earlier);
  using writer = new (native().Collector)(everything(formula.size), ENCODINGS[encoding]);
  watch(parcels);
  await search.begin();
  for (let parcel; (parcel = await parcels.next());) {
    if ('type' in parcel && parcel.type !== 'core' && encoding !== 'arrays') {
      writer.addSets(parcel.type === 'mus', parcel.indices, parcel.offsets);
      parcel = { lines: Buffer.allocUnsafe(writer.pendingBytes()) };
      writer.copyLines(parcel.lines);
      writer.clear();
    }
    await search.take(parcel);
  }
  return parcels.summary;
}

async function count(link: Link, search: Search, watch: Watch) {
  const { formula: input } = search;
  const [options, controls] = divide(search.options(), CHECKS.enumerate);
  const packed = packProblem(prepare(input));
  const call = new RemoteCall(
    link,
    () => ({ call: 'countSets', input, packed, options }),
    controls,
  );
  watch(call);
  await search.begin();
  return (await call.finish()) as Summary<bigint>;
}
