// The tasks on a model's properties. They report as they go, so a stop loses nothing.

import { describe, MuskitError } from '../../errors.js';
import type { AllCoresAlgorithm, OneCoreAlgorithm } from '../../ivc/algorithms.js';
import { allIvcs } from '../../ivc/all-ivcs.js';
import { auto } from '../../ivc/auto.js';
import { allCuts } from '../../ivc/cuts.js';
import { CoreSearch } from '../../ivc/search.js';
import type {
  AdequacyOracle,
  Element,
  Evidence,
  System,
  SystemSettings,
} from '../../ivc/system.js';
import { ivcUcbf } from '../../ivc/ucbf.js';
import { complement, everything, intersection, type Subset } from '../../subsets/sets.js';
import { Stopped, type Context } from '../context.js';
import { openSystem, type ModelData } from '../models.js';

/** Whether a property still has a proof when some elements change in any way. */
export type Impact = 'kept' | 'lost' | 'unknown';

export type ProofEvent =
  | { type: 'elements'; elements: readonly Element[] }
  | { type: 'warning'; message: string }
  | { type: 'verdict'; property: number; evidence: Evidence }
  | { type: 'impact'; property: number; impact: Impact }
  | { type: 'ivc'; property: number; core: Subset; minimal: boolean }
  | { type: 'cut'; property: number; cut: Subset }
  | { type: 'searched'; property: number; isApproximate: boolean };

export interface ProofRequest {
  model: ModelData;
  properties: number[];
  settings: SystemSettings;
}

export interface CoreRequest extends ProofRequest {
  algorithm: OneCoreAlgorithm | AllCoresAlgorithm;
  wantsAll: boolean;
  /** With `wantsAll`, the cores follow the cut sets. Without it there are none. */
  wantsCuts: boolean;
  limit: number;
  /** The names of the elements whose change is to be judged. */
  changed?: readonly string[];
}

export async function elements(
  { model, settings }: Omit<ProofRequest, 'properties'>,
  context: Context,
): Promise<readonly Element[]> {
  using system = await openSystem(model, settings, context);
  return system.elements;
}

export async function prove(request: ProofRequest, context: Context<ProofEvent>): Promise<void> {
  using system = await openSystem(request.model, request.settings, context);
  const reporter = new Reporter(system, context);
  for (const property of request.properties) {
    await reporter.verdict(property, await system.prove(property));
  }
}

export async function ivc(request: CoreRequest, context: Context<ProofEvent>): Promise<void> {
  using system = await openSystem(request.model, request.settings, context);
  const changed = request.changed && placesOf(request.changed, system.elements);
  const reporter = new Reporter(system, context, request.limit);
  const wantsCores = request.wantsAll || !request.wantsCuts;
  await reporter.send({ type: 'elements', elements: system.elements });
  for (const property of request.properties) {
    using oracle = await system.oracleFor(property);
    using search = new CoreSearch(oracle, system.elements.length, context.control);
    let isProved = false;
    try {
      const first = await search.check(everything(search.size));
      if (!first) {
        const evidence = search.isApproximate ? undefined : await system.prove(property);
        await reporter.verdict(property, evidence ?? { result: 'unknown' });
        continue;
      }
      isProved = true;
      await reporter.verdict(property, { result: 'safe' });
      if (changed) {
        const impact = await impactOf(changed, first, oracle, search.size);
        await reporter.send({ type: 'impact', property, impact });
      }
      for await (const cut of request.wantsCuts ? allCuts(search, first) : [])
        await reporter.cut(property, cut);
      for await (const core of coresBy(request, search, first)) await reporter.core(property, core);
    } catch (error) {
      if (!(error instanceof Stopped) || error.reason === 'limit') throw error;
      if (!isProved && search.pending.length > 0) {
        context.emit({ type: 'verdict', property, evidence: { result: 'safe' } }, []);
      }
      if (wantsCores) reporter.leftovers(property, search);
      throw error;
    }
    if (wantsCores) reporter.leftovers(property, search);
    await reporter.send({ type: 'searched', property, isApproximate: search.isApproximate });
  }
}

function coresBy(
  { algorithm, wantsAll, wantsCuts }: CoreRequest,
  search: CoreSearch,
  first: Subset,
) {
  if (wantsCuts) return [];
  if (wantsAll) return algorithm === 'all-ivcs' ? allIvcs(search) : auto(search, first);
  return algorithm === 'uc' ? [] : ivcUcbf(search, first);
}

async function impactOf(changed: Subset, core: Subset, oracle: AdequacyOracle, size: number) {
  if (intersection(changed, core).length === 0) return 'kept';
  const adequacy = await oracle.check(complement(size, changed));
  if (adequacy === 'unknown') return adequacy;
  return adequacy.isAdequate ? 'kept' : 'lost';
}

function placesOf(names: readonly string[], elements: readonly Element[]): Subset {
  const places = new Map(elements.map(({ name }, place) => [name, place]));
  return Int32Array.from(new Set(names), (name) => {
    const place = places.get(name);
    if (place !== undefined) return place;
    const some = elements.slice(0, 10).map((element) => element.name);
    const known = `${some.join(', ') || 'none'}${elements.length > some.length ? ', ...' : ''}`;
    const message = `The model has no element ${describe(name)}; it has ${known}`;
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }).sort();
}

/** Sends events at the consumer's pace, and counts cores and cut sets against the limit. */
class Reporter {
  #cores = 0;
  #hasProved = false;

  constructor(
    private readonly system: System,
    private readonly context: Context<ProofEvent>,
    private readonly limit = Infinity,
  ) {}

  async send(event: ProofEvent): Promise<void> {
    this.context.emit(event, []);
    if (!this.context.channel.hasRoom()) await this.context.channel.waitForRoom();
  }

  async verdict(property: number, evidence: Evidence): Promise<void> {
    await this.send({ type: 'verdict', property, evidence });
    if (evidence.result !== 'safe' || this.#hasProved) return;
    this.#hasProved = true;
    const message = await this.system.vacuity();
    if (message) await this.send({ type: 'warning', message });
  }

  core(property: number, core: Subset): Promise<void> {
    return this.#sendSet({ type: 'ivc', property, core, minimal: true });
  }

  cut(property: number, cut: Subset): Promise<void> {
    return this.#sendSet({ type: 'cut', property, cut });
  }

  /** The cores that a search still holds when it ends, smallest first. */
  leftovers(property: number, search: CoreSearch): void {
    for (const core of search.takeMinimal()) this.#emitCore(property, core, true);
    for (const core of search.pending.toSorted((a, b) => a.length - b.length)) {
      this.#emitCore(property, core, false);
    }
  }

  #emitCore(property: number, core: Subset, minimal: boolean): void {
    this.#emitSet({ type: 'ivc', property, core, minimal });
  }

  async #sendSet(event: ProofEvent): Promise<void> {
    this.#emitSet(event);
    if (!this.context.channel.hasRoom()) await this.context.channel.waitForRoom();
    this.context.beat();
  }

  #emitSet(event: ProofEvent): void {
    this.context.emit(event, []);
    this.context.progress.cores = ++this.#cores;
    if (this.#cores >= this.limit) throw new Stopped('limit');
  }
}
