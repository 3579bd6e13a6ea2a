import { startJob } from '../runtime/start.js';
import type { Impact } from '../runtime/tasks/proofs.js';
import {
  ALL_CUTS_CHECKS,
  ALL_IVCS_CHECKS,
  IVC_CHECKS,
  type AllCutsOptions,
  type AllIvcsOptions,
  type IvcOptions,
} from './model-options.js';
import type { Model } from './model.js';
import { checkOptions, controlsOf } from './options.js';
import {
  ProofLog,
  type Cut,
  type Ivc,
  type IvcSummary,
  type ByVerdict,
  type ModelEnding,
  type Step,
  type Verdict,
} from './proof-log.js';
import { leavable, Run } from './run.js';

/** The result of {@link findIvc}. There is a core only if `result` is `safe`. */
export interface IvcResult extends Ivc, Verdict, ModelEnding {
  /** The core's share of all elements, from 0 to 1. */
  coverage: number;
  /** With the option `impact`: whether a proof is left, however those elements change. */
  impact?: Impact;
}

/**
 * A run of {@link allIvcs} or {@link allCuts}. It starts when it is first read, pauses when it is not read, and stops
 * when a loop over it is left.
 */
export interface IvcEnumeration<Found = Ivc> extends AsyncIterable<Found> {
  /** Set when the run has ended: verdicts, and the roles of the elements. */
  readonly summary: IvcSummary | undefined;
}

/** Finds one minimal validity core of the named property, or else of the first. */
export async function findIvc(
  model: Model,
  options: IvcOptions = {},
): Promise<IvcResult & ByVerdict> {
  checkOptions(options, IVC_CHECKS);
  const log = new ProofLog(model, 'one core', { ...options, property: options.property ?? 0 });
  let found: Ivc | undefined;
  return startJob(log.plan, controlsOf(options)).result(
    (job) => resultOf(log.summary(job), found) as IvcResult & ByVerdict,
    (event) => {
      const step = log.take(event);
      if (step?.type === 'ivc') found ??= step.ivc;
    },
  );
}

function resultOf({ properties, elements, ...ending }: IvcSummary, found?: Ivc): IvcResult {
  const [verdict = { property: '', result: 'unknown' }] = properties;
  delete verdict.analysis;
  const ivc = found ?? { elements: [], indices: [], minimal: false };
  const coverage = ivc.indices.length / Math.max(elements.length, 1);
  return { ...verdict, ...ivc, coverage, ...ending };
}

/**
 * Lists the minimal validity cores of every property, or of the one named, as they are found.
 * Cores that were not shown minimal come last for their property, with `minimal` false.
 */
export function allIvcs(model: Model, options: AllIvcsOptions = {}): IvcEnumeration {
  checkOptions(options, ALL_IVCS_CHECKS);
  const log = new ProofLog(model, 'all cores', options);
  return enumerationOf(log, options, (step) => (step.type === 'ivc' ? step.ivc : undefined));
}

/** Lists the minimal cut sets of every property, or of the one named. Single elements come first. */
export function allCuts(model: Model, options: AllCutsOptions = {}): IvcEnumeration<Cut> {
  checkOptions(options, ALL_CUTS_CHECKS);
  const log = new ProofLog(model, 'cuts', options);
  return enumerationOf(log, options, (step) => (step.type === 'cut' ? step.cut : undefined));
}

function enumerationOf<Found>(
  log: ProofLog,
  options: AllCutsOptions,
  pick: (step: Step) => Found | undefined,
): IvcEnumeration<Found> {
  const run = new Run(log.plan, controlsOf(options), log.summary.bind(log));
  async function* sets(): AsyncGenerator<Found> {
    for await (const event of run.items()) {
      const step = log.take(event);
      const found = step && pick(step);
      if (found) yield found;
    }
  }
  const reader = leavable(sets(), run);
  return {
    [Symbol.asyncIterator]: () => reader,
    get summary() {
      return run.summary;
    },
  };
}
