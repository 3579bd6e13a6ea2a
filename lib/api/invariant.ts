import { fromAigerLiterals, latchesIn, toAigerLiterals } from '../circuit/clauses.js';
import { latchNamesOf, type CircuitData } from '../circuit/data.js';
import { INVARIANT_ALGORITHMS, type InvariantAlgorithm } from '../circuit/msis/names.js';
import { writePla } from '../circuit/pla.js';
import type { GivenInvariant } from '../circuit/read.js';
import { argumentError, MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import type { LatchClauses } from '../native/circuit-types.js';
import { Job, takesThread, type Caller, type Controls } from '../runtime/job.js';
import { now } from '../runtime/protocol.js';
import { keepingPartial } from './memory-limit.js';
import { MODEL_CHECKS, type ModelOptions } from './model-options.js';
import { dataOfModel, placeOfProperty, type Model } from './model.js';
import { checkOptions, controlsOf, ofType, oneOf } from './options.js';
import type { ModelEnding, Verdict } from './proof-run.js';

/** Options of {@link minimizeInvariant}. */
export interface InvariantOptions extends ModelOptions {
  /**
   * The invariant to start from: clauses of AIGER literals, or a file with those or with ABC's
   * PLA. Without it the circuit is proved first.
   */
  from?: readonly (readonly number[])[] | Source;
  /** `auto` is `combined`. `approximate` is quicker, and seldom shown minimal. */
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
): Promise<InvariantResult> {
  checkOptions(options, INVARIANT_CHECKS);
  return keepingPartial(options, (all) => minimize(model, all));
}

/** Writes clauses of a circuit's AIGER literals as the PLA that ABC reads. */
export function toPla(model: Model, clauses: readonly (readonly number[])[]): string {
  const circuit = circuitOf(model);
  if (!Array.isArray(clauses)) throw argumentError('clauses', 'an array', clauses);
  return writePla(circuit, fromAigerLiterals(circuit, clauses));
}

export async function minimize(
  model: Model,
  options: InvariantOptions,
  caller: Caller = {},
): Promise<InvariantResult> {
  const start = now();
  const circuit = circuitOf(model);
  const { from, algorithm = 'auto', standalone = false, timeout = Infinity } = options;
  const property = placeOfProperty(model, options.property ?? 0);
  const controls = controlsOf(options, caller.interrupt);
  const readsLocally = caller.takeThread && controls.memoryLimit === undefined;
  const given = from === undefined ? from : await read(circuit, from, controls, readsLocally);
  // A stop during the reading leaves no time for this job either.
  const left = from !== undefined && !given ? 0 : Math.max(0, timeout - (now() - start));
  const inputs = [{ circuit, property, given, algorithm, standalone }];
  const plan = { task: 'invariant' as const, inputs, isLocal: takesThread(caller, controls) };
  const job = await new Job(plan, { ...controls, timeout: left }).finish();

  const { value, stop } = job.outcomes[0] ?? {};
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
    status: stop ?? 'complete',
    warnings,
    satCalls: job.satCalls,
    milliseconds: now() - start,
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

async function read(
  circuit: CircuitData,
  from: NonNullable<InvariantOptions['from']>,
  controls: Controls,
  isLocal?: boolean,
): Promise<GivenInvariant | undefined> {
  if (Array.isArray(from)) return { readings: [{ clauses: fromAigerLiterals(circuit, from) }] };
  const { name: file, chunks: stream } = openSource(from as Source);
  const inputs = [{ file, circuit }];
  const job = await new Job({ task: 'readInvariant', inputs, stream, isLocal }, controls).finish();
  return job.outcomes[0]?.value;
}
