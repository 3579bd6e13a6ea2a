// The tasks whose result is one set.

import { CnfOracle } from '../../cnf/oracle.js';
import { findMusTogether, type Seat } from '../../cnf/shared-search.js';
import type { Domain } from '../../subsets/domain.js';
import type { Oracle } from '../../subsets/oracle.js';
import { EMPTY, everything, leastWeight, select, weigh, type Subset } from '../../subsets/sets.js';
import type { Context } from '../context.js';
import { openDomain, type Request } from '../open.js';

export interface Single {
  type: 'mus' | 'mcs' | 'core' | 'none';
  indices: Int32Array;
  status: 'complete' | 'satisfiable' | 'approximate';
  hardConflict: boolean;
  weight?: number;
  lowerBound?: number;
}

function single(domain: Domain, type: Single['type'], set = EMPTY, hardConflict = false): Single {
  const status = domain.oracle.isApproximate ? 'approximate' : 'complete';
  return { type, indices: select(domain.labels, set), status, hardConflict };
}

function satisfiable(domain: Domain): Single {
  const result = single(domain, 'none');
  return domain.oracle.isApproximate ? result : { ...result, status: 'satisfiable' };
}

/** The result of a search for a MUS that ended with this set, or was stopped with it. */
function conflict(domain: Domain, set: Subset | undefined, hasEnded: boolean): Single {
  if (!set) return hasEnded ? satisfiable(domain) : single(domain, 'none');
  const type = hasEnded && domain.oracle.isProved('mus', set) ? 'mus' : 'core';
  return single(domain, type, set, set.length === 0);
}

function progressOf(oracle: Oracle): Context['progress'] {
  const best = oracle.latestCoreSize();
  const hasCriticals = best !== undefined && oracle instanceof CnfOracle;
  return hasCriticals ? { best, criticals: oracle.working.criticalCount() } : { best };
}

export async function mus(request: Request & { seat?: Seat }, context: Context): Promise<Single> {
  using domain = await openDomain(request, context);
  const { oracle } = domain;
  // The leader's figures stand for all the threads of a search.
  if (!request.seat?.rank) context.onBeat = () => (context.progress = progressOf(oracle));
  let found: Subset | undefined;
  const hasEnded = await context.untilStopped(async () => {
    found = await (request.seat && oracle instanceof CnfOracle
      ? findMusTogether(oracle, request.seat)
      : oracle.findMus(everything(oracle.size)));
  });
  return conflict(domain, found ?? oracle.latestCore(), hasEnded);
}

export async function mcs(request: Request, context: Context): Promise<Single> {
  using domain = await openDomain(request, context);
  const found = await domain.findMcs();
  if (!found) return single(domain, 'none', EMPTY, true);
  if (found.length === 0) return satisfiable(domain);
  return domain.oracle.isProved('mcs', found)
    ? single(domain, 'mcs', found)
    : single(domain, 'none');
}

export async function smallest(request: Request, context: Context): Promise<Single> {
  using domain = await openDomain(request, context);
  const { oracle } = domain;
  const weights = domain.weights();
  let best: Subset | undefined;
  let lowerBound = 0;

  const hasEnded = await context.untilStopped(async () => {
    best = await oracle.findMus(everything(oracle.size));
    if (!best?.length) return;
    // No MUS is empty if one is not, unless that rests on an unknown answer.
    if (!oracle.isApproximate) lowerBound = leastWeight(weights, everything(oracle.size));
    context.progress = { best: weigh(weights, best), lowerBound };
    for await (const step of domain.smallest(best, weights)) {
      if ('lowerBound' in step) {
        // A bound that rests on an unknown answer is no proof.
        if (!oracle.isApproximate) lowerBound = Math.max(lowerBound, step.lowerBound);
      } else if (weigh(weights, step.mus) < weigh(weights, best)) {
        best = step.mus;
      }
      context.progress = { best: weigh(weights, best), lowerBound };
    }
  });

  best ??= oracle.latestCore();
  const result = conflict(domain, best, hasEnded);
  const weight = best && weigh(weights, best);
  return { ...result, weight, lowerBound: hasEnded && !oracle.isApproximate ? weight : lowerBound };
}
