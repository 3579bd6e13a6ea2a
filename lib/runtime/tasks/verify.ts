import { withQuestion } from '../../cnf/question.js';
import { CnfVerifier } from '../../cnf/verifier.js';
import { native } from '../../native/addon.js';
import { openLoaded } from '../../session/domain.js';
import { mayCount } from '../../session/portfolio.js';
import type { Checker } from '../../subsets/checking/oracle.js';
import { difference, type Subset } from '../../subsets/sets.js';
import { flawOf, type Flaw, type ResultType, type Verifier } from '../../subsets/verify.js';
import type { Context } from '../context.js';
import { openChecker, type Request } from '../open.js';

export interface Claim {
  type: ResultType;
  indices: Subset;
}

/** A result that did not pass. */
export interface Fault {
  /** Its place among the results, from 0. */
  position: number;
  /**
   * `satisfiable`: a MUS or core is not unsatisfiable. `not-correcting`: what an MCS leaves is.
   * `not-minimal`: the set can do without `member`. `repeated`: it came before.
   * `undecided`: the oracle answered unknown.
   */
  reason: Flaw['reason'] | 'repeated';
  member?: number;
}

/** After this many, more faults would tell nothing new. */
const MOST_FAULTS = 20;

async function openVerifier(request: Request, context: Context): Promise<Verifier> {
  const { subject, question, settings } = request;
  if (!('cnf' in subject)) {
    return verifierOf(await openChecker({ ...request, subject }, context), context);
  }
  if (mayCount(subject, settings)) {
    return verifierOf(openLoaded({ clauses: subject, question, settings }, context), context);
  }
  return new CnfVerifier(withQuestion(subject.cnf, question), settings, context.control);
}

function verifierOf(
  { checker, labels }: { checker: Checker; labels: Subset },
  context: Context,
): Verifier {
  const isSatisfiable = async (subset: Subset) => {
    context.control.countSatCall();
    const checked = await checker.check(subset);
    return checked === 'unknown' ? undefined : checked.isSatisfiable;
  };
  return {
    labels,
    flawOf: (type, set) => flawOf(type, set, checker.size, isSatisfiable),
    [Symbol.dispose]: () => checker[Symbol.dispose]?.(),
  };
}

export async function verify(
  request: Request,
  context: Context,
): Promise<{ checked: number; faults: Fault[] }> {
  using verifier = await openVerifier(request, context);
  const { labels } = verifier;
  const { Ledger, uniqueNumber, placesIn } = native();
  using seen = new Ledger(uniqueNumber());
  seen.prepare(labels.length);

  async function faultOf({ type, indices }: Claim): Promise<Omit<Fault, 'position'> | undefined> {
    const set = placesIn(labels, indices);
    // A constraint without clauses of its own changes nothing.
    if (set.length < indices.length && type !== 'core') {
      return { reason: 'not-minimal', member: difference(indices, labels)[0] };
    }
    if (type !== 'core' && !seen[type === 'mus' ? 'claimMus' : 'claimMcs'](set)) {
      return { reason: 'repeated' };
    }
    const flaw = await verifier.flawOf(type, set);
    return flaw?.member === undefined ? flaw : { ...flaw, member: labels[flaw.member] };
  }

  const faults: Fault[] = [];
  let checked = 0;
  await context.untilStopped(async () => {
    for await (const claims of context.input<Claim[]>()) {
      for (const claim of claims) {
        const fault = await faultOf(claim);
        if (fault) faults.push({ position: checked, ...fault });
        checked++;
        if (faults.length === MOST_FAULTS) return;
      }
    }
  });
  return { checked, faults };
}
