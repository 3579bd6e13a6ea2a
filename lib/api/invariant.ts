import { fromAigerLiterals, latchesIn, toAigerLiterals } from '../circuit/clauses.js';
import { latchNamesOf, type CircuitData } from '../circuit/data.js';
import { INVARIANT_ALGORITHMS, type InvariantAlgorithm } from '../circuit/msis/names.js';
import { writePla } from '../circuit/pla.js';
import { now } from '../clock.js';
import { argumentError, MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import type { LatchClauses } from '../native/circuit-types.js';
import type { Job, Plan } from '../runtime/job.js';
import { startJob } from '../runtime/start.js';
import type { TaskName } from '../runtime/tasks.js';
import type { InvariantRequest, Minimized } from '../runtime/tasks/invariant.js';
import { MODEL_CHECKS, type ModelOptions } from './model-options.js';
import { dataOfModel, placeOfProperty, type Model } from './model.js';
import { checkOptions, controlsOf, ofType, oneOf } from './options.js';
import type { ByVerdict, ModelEnding, Verdict } from './proof-log.js';

/** Options of {@link minimizeInvariant}. */
export interface InvariantOptions extends ModelOptions {
  /**
   * The invariant to start from: clauses of AIGER literals, or a file with those or with ABC's
   * PLA. Without it the circuit is proved first.
   */
  from?: readonly (readonly number[])[] | Source;
  /**
   * `auto` is `combined`. `approximate` is quicker, and seldom shown minimal. `mis` takes any
   * clauses, and gives their largest inductive subset in place of a minimal one.
   */
  algorithm?: InvariantAlgorithm;
  /** The clauses must be inductive without the property, and imply it. */
  standalone?: boolean;
}

/** The extent of an invariant. */
export interface InvariantSize {
  clauses: number;
  /** The names of the latches that it speaks of. */
  latches: string[];
}

/**
 * The result of {@link minimizeInvariant}. If `result` is `safe`, then `invariant` is safe and
 * inductive, however early the run ended.
 */
export interface InvariantResult extends Verdict, ModelEnding {
  /** Whether it was shown that no proper subset of the clauses would do. */
  minimal: boolean;
  /** Absent if there was no invariant to start from. */
  before?: InvariantSize;
  after?: InvariantSize;
  /** How often the algorithm asked which clauses a subset leaves unsupported. */
  rounds: number;
}

type Minimal = ByVerdict<Required<Pick<InvariantResult, 'invariant' | 'before' | 'after'>>>;

export const INVARIANT_CHECKS = {
  ...MODEL_CHECKS,
  from: () => undefined,
  algorithm: oneOf(INVARIANT_ALGORITHMS),
  standalone: ofType('boolean'),
};

/** Finds a minimal safe inductive subset of a circuit's invariant, for one property. */
export async function minimizeInvariant(
  model: Model,
  options: InvariantOptions = {},
): Promise<InvariantResult & Minimal> {
  checkOptions(options, INVARIANT_CHECKS);
  const start = now();
  const { plan, reading } = planInvariant(model, options);
  const [request] = plan.inputs as [InvariantRequest];
  const controls = controlsOf(options);
  const resultOf = (job: Job<TaskName>, value?: Minimized) =>
    ({
      ...shape(model, request, value),
      status: job.stopReason ?? ('complete' as const),
      satCalls: job.satCalls,
      milliseconds: now() - start,
    }) as InvariantResult & Minimal;
  if (reading) {
    const read = await startJob(reading, controls).result((job) => job.value ?? resultOf(job));
    if ('status' in read) return read;
    request.given = read;
  }
  const timeout = Math.max(0, (options.timeout ?? Infinity) - (now() - start));
  return startJob(plan, { ...controls, timeout }).result((job) => resultOf(job, job.value));
}

/** Writes clauses of a circuit's AIGER literals as the PLA that ABC reads. */
export function toPla(model: Model, clauses: readonly (readonly number[])[]): string {
  const circuit = circuitOf(model);
  if (!Array.isArray(clauses)) throw argumentError('clauses', 'an array', clauses);
  return writePla(circuit, fromAigerLiterals(circuit, clauses));
}

/** If there is a `reading`, its value must be put into the plan's input as `given`. */
export function planInvariant(
  model: Model,
  { from, property = 0, algorithm = 'auto', standalone = false }: InvariantOptions,
): { plan: Plan<'invariant'>; reading?: Plan<'readInvariant'> } {
  const circuit = circuitOf(model);
  const place = placeOfProperty(model, property);
  const request: InvariantRequest = { circuit, property: place, algorithm, standalone };
  const plan = { task: 'invariant' as const, inputs: [request] };
  if (Array.isArray(from)) {
    request.given = { readings: [{ clauses: fromAigerLiterals(circuit, from) }] };
  }
  if (from === undefined || request.given) return { plan };
  const { name: file, chunks: stream } = openSource(from as Source);
  return { plan, reading: { task: 'readInvariant', inputs: [{ file, circuit }], stream } };
}

function shape(model: Model, { circuit, property, given }: InvariantRequest, value?: Minimized) {
  const { evidence = { result: 'unknown' as const }, minimal = false, rounds = 0 } = value ?? {};
  const { before = given?.readings[0]?.clauses, after = before, warnings = [] } = value ?? {};
  const names = latchNamesOf(circuit);
  const sizeOf = (clauses: LatchClauses): InvariantSize => ({
    clauses: clauses.offsets.length - 1,
    latches: Array.from(latchesIn(clauses), (latch) => names[latch] ?? ''),
  });
  return {
    property: model.properties[property] ?? '',
    ...evidence,
    ...(before && { before: sizeOf(before) }),
    ...(after && { after: sizeOf(after), invariant: toAigerLiterals(circuit, after) }),
    minimal,
    rounds,
    warnings,
  };
}

function circuitOf(model: Model): CircuitData {
  const data = dataOfModel(model);
  if ('circuit' in data) return data.circuit;
  throw new MuskitError(
    'ERR_MUSKIT_ARGUMENT',
    'Only an AIGER circuit has clauses as its invariant',
  );
}
