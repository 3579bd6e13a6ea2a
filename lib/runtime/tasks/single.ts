// The tasks whose result is one set.

import { CnfOracle } from '../../cnf/oracle.js';
import { findMusTogether, type Seat } from '../../cnf/shared-search.js';
import { openCore } from '../../session/domain.js';
import type { Domain } from '../../subsets/domain.js';
import type { Repair } from '../../subsets/findings.js';
import type { Assignment, Oracle } from '../../subsets/oracle.js';
import { EMPTY, everything, leastWeight, select, weigh, type Subset } from '../../subsets/sets.js';
import type { Context } from '../context.js';
import { asLoaded, openDomain, type Request } from '../open.js';

export interface Single {
  type: 'mus' | 'mcs' | 'core' | 'none';
  indices: Int32Array;
  status: 'complete' | 'satisfiable' | 'approximate';
  hardConflict: boolean;
  weight?: number;
  lowerBound?: number;
  model?: Assignment;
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
  const loaded = asLoaded(request, true);
  using domain = await (loaded ? openCore(loaded, context) : openDomain(request, context));
  if (!domain) return { type: 'none', indices: EMPTY, status: 'satisfiable', hardConflict: false };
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

function repaired(domain: Domain, { mcs: set, model }: Repair): Single {
  return { ...(set.length > 0 ? single(domain, 'mcs', set) : satisfiable(domain)), model: model() };
}

export async function mcs(request: Request, context: Context): Promise<Single> {
  using domain = await openDomain(request, context);
  const found = await domain.findMcs();
  if (!found) return single(domain, 'none', EMPTY, true);
  if (!domain.oracle.isProved('mcs', found)) return single(domain, 'none');
  return repaired(domain, await domain.repairOf(found));
}

export async function smallestMcs(request: Request, context: Context): Promise<Single> {
  using domain = await openDomain(request, context);
  const weights = domain.weights();
  const least = leastWeight(weights, everything(weights.length));
  let best: Repair | undefined;
  let [weight, lowerBound] = [Infinity, 0];
  const hasEnded = await context.untilStopped(async () => {
    for await (const step of domain.smallestMcs(weights)) {
      // A bound rests on conflicts alone, so an unknown answer takes nothing from it.
      if ('lowerBound' in step) lowerBound = Math.max(lowerBound, step.lowerBound);
      else if (weigh(weights, step.mcs) < weight) [best, weight] = [step, weigh(weights, step.mcs)];
      // If one MCS is not empty, none is.
      if (best?.mcs.length && !domain.oracle.isApproximate)
        lowerBound = Math.max(lowerBound, least);
      context.progress = { best: best && weight, lowerBound };
      if (lowerBound >= weight) return;
    }
  });
  const isExact = hasEnded && !domain.oracle.isApproximate;
  if (!best) return { ...single(domain, 'none', EMPTY, isExact), ...(!isExact && { lowerBound }) };
  return { ...repaired(domain, best), weight, lowerBound: isExact ? weight : lowerBound };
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
