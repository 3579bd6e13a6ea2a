import { MuskitError } from '../errors.js';
import { CoreTally, type Roles } from '../ivc/analysis.js';
import type { Counterexample, Element, Evidence } from '../ivc/system.js';
import type { Job, Plan } from '../runtime/job.js';
import type { CoreRequest, Impact, ProofEvent } from '../runtime/tasks/proofs.js';
import type { Subset } from '../subsets/sets.js';
import type { AllIvcsOptions, IvcOptions } from './model-options.js';
import { dataOfModel, placeOfProperty, type Model } from './model.js';
import type { Status } from './status.js';

/** Whether one property holds. It is `unknown` if the run ended before it was decided. */
export interface Verdict extends Evidence {
  property: string;
}

/** Narrows a result with a verdict on its `result`. */
export type ByVerdict<IfSafe = unknown> =
  | ({ result: 'safe' } & IfSafe)
  | { result: 'unsafe'; counterexample: Counterexample }
  | { result: 'unknown' };

/** A validity core: elements that prove a property with no help from the others. */
export interface Ivc {
  property: string;
  /** Their names, in the model's order. */
  elements: string[];
  /** Their places in the summary's `elements`. */
  indices: number[];
  /** Whether it was shown that none of them can be spared. */
  minimal: boolean;
}

/** A minimal cut set: if these elements fail, the property can break, and with any one intact it cannot. */
export type Cut = Omit<Ivc, 'minimal'>;

/** What the cores found say of a property's elements. */
export interface Analysis extends Roles<string[]> {
  cores: number;
  /** Whether these were shown to be all its minimal cores. If not, the roles may yet change. */
  complete: boolean;
  /** Shares of all elements, from 0 to 1: in every core, in some core, and in the smallest. */
  coverage: { must: number; may: number; smallest: number };
}

/** All that a run has found out about one property. */
export interface PropertySummary extends Verdict {
  /** Present if it has a core. */
  analysis?: Analysis;
  /** Of a search for cut sets, if it is safe: how many were found, and whether those are all. */
  cuts?: { count: number; complete: boolean };
  /** With the option `impact`: whether a proof is left, however those elements change. */
  impact?: Impact;
}

/** How a run on a model ended. */
export interface ModelEnding {
  status: Exclude<Status, 'satisfiable'>;
  /** Such as that the assumptions contradict each other, which makes every proof vacuous. */
  warnings: string[];
  /** Calls to the SAT or SMT solver. */
  satCalls: number;
  milliseconds: number;
}

/** How a search for cores ended. */
export interface IvcSummary extends ModelEnding {
  elements: Element[];
  properties: PropertySummary[];
}

export type Goal = 'verdict' | 'one core' | 'all cores' | 'cuts';
export type Step =
  | { type: 'verdict'; verdict: Verdict }
  | { type: 'ivc'; ivc: Ivc }
  | { type: 'cut'; cut: Cut }
  | { type: 'warning'; message: string };

type Options = Omit<AllIvcsOptions, 'algorithm'> &
  Pick<IvcOptions | AllIvcsOptions, 'algorithm'> & { cuts?: boolean };

interface Findings {
  evidence?: Evidence;
  tally?: CoreTally;
  impact?: Impact;
  isExact?: boolean;
  cuts?: number;
}

type ProofTask = 'prove' | 'ivc';

/** Plans a job on a model's properties, and turns its events into steps and a summary. */
export class ProofLog {
  readonly plan: Plan<ProofTask>;
  /** Known from the first core on. */
  elements: readonly Element[] = [];
  readonly #findings = new Map<number, Findings>();
  readonly #warnings: string[] = [];
  readonly #judgesImpact: boolean;
  readonly #seeksCuts: boolean;
  #coresLeft: number;

  constructor(
    private readonly model: Model,
    private readonly goal: Goal,
    options: Options,
  ) {
    const request = requestFor(model, goal, options);
    for (const property of request.properties) this.#findings.set(property, {});
    this.#judgesImpact = request.changed !== undefined;
    this.#seeksCuts = request.wantsCuts;
    this.#coresLeft = request.limit;
    // A Lustre job may begin by parsing its model again.
    const isExpendable = model.format === 'lustre';
    this.plan = { task: goal === 'verdict' ? 'prove' : 'ivc', inputs: [request], isExpendable };
  }

  take(event: ProofEvent): Step | undefined {
    if (event.type === 'elements') {
      this.elements = event.elements;
      return undefined;
    }
    if (event.type === 'warning') {
      this.#warnings.push(event.message);
      return event;
    }
    const property = this.model.properties[event.property] ?? '';
    const findings = this.#findings.get(event.property) ?? {};
    if (event.type === 'impact') findings.impact = event.impact;
    if (event.type === 'searched') findings.isExact = !event.isApproximate;
    if (event.type === 'verdict') {
      findings.evidence = event.evidence;
      return { type: 'verdict', verdict: { property, ...event.evidence } };
    }
    // A job that the queue has retried may find other cores, and so pass the limit.
    if ((event.type !== 'ivc' && event.type !== 'cut') || this.#coresLeft-- <= 0) return undefined;
    if (event.type === 'cut') {
      findings.cuts = (findings.cuts ?? 0) + 1;
      return {
        type: 'cut',
        cut: { property, elements: this.#namesOf(event.cut), indices: Array.from(event.cut) },
      };
    }
    const { core, minimal } = event;
    if (findings.tally) findings.tally.add(core);
    else findings.tally = new CoreTally(core);
    const ivc = { property, elements: this.#namesOf(core), indices: Array.from(core), minimal };
    return { type: 'ivc', ivc };
  }

  summary(job: Job<ProofTask>, stop = job.stopReason): IvcSummary {
    const isApproximate = [...this.#findings.values()].some(
      ({ evidence, isExact, impact }) =>
        evidence?.result === 'unknown' || isExact === false || impact === 'unknown',
    );
    const properties = Array.from(this.#findings, ([place, findings]): PropertySummary => {
      const { evidence = { result: 'unknown' }, tally, isExact = false, cuts = 0 } = findings;
      const isJudged = this.#judgesImpact && evidence.result !== 'unsafe';
      return {
        property: this.model.properties[place] ?? '',
        ...evidence,
        ...(tally && { analysis: this.#analyze(tally, isExact && this.goal === 'all cores') }),
        ...(this.#seeksCuts &&
          evidence.result === 'safe' && { cuts: { count: cuts, complete: isExact } }),
        ...(isJudged && { impact: findings.impact ?? 'unknown' }),
      };
    });
    return {
      status: stop ?? (isApproximate ? 'approximate' : 'complete'),
      elements: [...this.elements],
      properties,
      warnings: this.#warnings,
      satCalls: job.satCalls,
      milliseconds: job.milliseconds,
    };
  }

  #analyze(tally: CoreTally, complete: boolean): Analysis {
    const size = this.elements.length;
    const { must, may, irrelevant, smallest } = tally.rolesAmong(size);
    const share = (count: number) => count / Math.max(size, 1);
    return {
      cores: tally.count,
      complete,
      must: this.#namesOf(must),
      may: this.#namesOf(may),
      irrelevant: this.#namesOf(irrelevant),
      smallest: this.#namesOf(smallest),
      coverage: {
        must: share(must.length),
        may: share(must.length + may.length),
        smallest: share(smallest.length),
      },
    };
  }

  #namesOf(set: Subset): string[] {
    return Array.from(set, (place) => this.elements[place]?.name ?? '');
  }
}

function requestFor(model: Model, goal: Goal, options: Options): CoreRequest {
  const data = dataOfModel(model);
  const { property, elements = 'latches', allAssigned = false, smtSolver, checkTimeout } = options;
  if (model.properties.length === 0) {
    const message = 'The model has no property; name one in its main node, as in "--%PROPERTY ok;"';
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }
  if (options.elements && elements !== 'assumptions' && model.format !== 'aiger') {
    const message = 'The option "elements" is for AIGER circuits, unless it is "assumptions"';
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }
  return {
    model: data,
    properties:
      property === undefined ? [...model.properties.keys()] : [placeOfProperty(model, property)],
    settings: { elements, allAssigned, smtSolver, checkTimeout },
    algorithm: options.algorithm ?? 'auto',
    wantsAll: goal === 'all cores',
    wantsCuts: goal === 'cuts' || options.cuts === true,
    limit: options.limit ?? Infinity,
    changed: options.impact && [...options.impact],
  };
}
