import { toAigerLiterals, selectClauses } from '../../circuit/clauses.js';
import { openCircuit, type CircuitData } from '../../circuit/data.js';
import { largestInductiveSubset } from '../../circuit/inductive-subset.js';
import { Candidates, type Fault } from '../../circuit/msis/candidates.js';
import { MINIMIZERS } from '../../circuit/msis/minimizers.js';
import type { InvariantAlgorithm } from '../../circuit/msis/names.js';
import type { Reading } from '../../circuit/pla.js';
import { proveCircuit, vacuityOf } from '../../circuit/prove.js';
import type { GivenInvariant } from '../../circuit/read.js';
import { MuskitError } from '../../errors.js';
import type { Evidence } from '../../ivc/system.js';
import { native } from '../../native/addon.js';
import type { LatchClauses } from '../../native/circuit-types.js';
import type { Context } from '../context.js';

export interface InvariantRequest {
  circuit: CircuitData;
  property: number;
  /** Without it the circuit is proved first. */
  given?: GivenInvariant;
  algorithm: InvariantAlgorithm;
  standalone: boolean;
}

export interface Minimized {
  evidence: Evidence;
  before?: LatchClauses;
  after?: LatchClauses;
  minimal: boolean;
  rounds: number;
  warnings: string[];
}

export async function invariant(request: InvariantRequest, context: Context): Promise<Minimized> {
  const { circuit: data, property, algorithm } = request;
  let { given } = request;
  const result: Minimized = {
    evidence: { result: 'unknown' },
    minimal: false,
    rounds: 0,
    warnings: [],
  };
  if (!given) {
    const decided = proveCircuit(data, property, context);
    if (decided.result === 'unsafe') return { ...result, evidence: decided };
    given = { readings: [{ clauses: decided.clauses }] };
    result.evidence = { result: 'safe', method: decided.method };
  }
  const { readings, file } = given;
  result.before = result.after = readings[0]?.clauses;

  if (algorithm === 'mis') {
    await context.untilStopped(() => {
      keepInductive(request, readings, result, context);
    });
    return result;
  }

  const minimize = (candidates: Candidates, { clauses, warning }: Reading) => {
    result.before = result.after = clauses;
    result.evidence.result = 'safe';
    if (warning) result.warnings.push(warning);
    const vacuity = vacuityOf(data, context);
    if (vacuity) result.warnings.push(vacuity);
    context.onBeat = () => (context.progress.clauses = candidates.inv.length - 1);
    candidates.rounds = 0;
    try {
      MINIMIZERS[algorithm](candidates);
      result.minimal = algorithm !== 'approximate' || candidates.undecided.length === 0;
    } finally {
      result.after = selectClauses(clauses, candidates.inv.subarray(0, -1));
      result.rounds = candidates.rounds;
    }
  };

  await context.untilStopped(() => {
    using circuit = openCircuit(data, data.properties[property]);
    let firstRefusal;
    for (const reading of readings) {
      using consecution = new (native().Consecution)(
        circuit,
        reading.clauses.indices,
        reading.clauses.offsets,
        request.standalone,
        context.control,
      );
      const candidates = new Candidates(consecution);
      const fault = candidates.findFault();
      if (!fault) {
        minimize(candidates, reading);
        return;
      }
      firstRefusal ??= refusal(request, { ...reading, file }, fault);
    }
    if (firstRefusal) throw firstRefusal;
  });
  return result;
}

/** Of a PLA's readings, takes the first that proves the property, or else the first. */
function keepInductive(
  { circuit: data, property, standalone }: InvariantRequest,
  readings: Reading[],
  result: Minimized,
  context: Context,
): void {
  using circuit = openCircuit(data, data.properties[property]);
  const subsets = readings.map((reading) => ({
    ...reading,
    ...largestInductiveSubset(circuit, reading.clauses, standalone, context.control),
  }));
  const chosen = subsets.find(({ isSafe }) => isSafe) ?? subsets[0];
  if (!chosen) return;
  const { clauses, kept, isSafe, rounds, warning } = chosen;
  const doubt = isSafe
    ? vacuityOf(data, context)
    : 'the clauses that are left hold in every reachable state, but do not prove the property';
  Object.assign(result, { before: clauses, after: selectClauses(clauses, kept), rounds });
  result.evidence.result = isSafe ? 'safe' : 'unknown';
  result.warnings.push(...[warning, doubt].flatMap((text) => text ?? []));
}

function refusal(
  request: InvariantRequest,
  given: Reading & { file?: string },
  fault: Fault,
): MuskitError {
  const { condition, clause } = fault;
  let place = given.file;
  let cause = 'it fails safety: an initial state is bad';
  if (clause !== undefined) {
    const [literals = []] = toAigerLiterals(
      request.circuit,
      selectClauses(given.clauses, Int32Array.of(clause)),
    );
    const name = given.lines ? `clause ${clause + 1}` : `the clause at index ${clause}`;
    if (given.lines) place = `${given.file ?? ''}:${given.lines[clause] ?? 0}`;
    const reason = condition === 'initiation' ? 'an initial state breaks' : 'one step can break';
    cause = `it fails ${condition}: ${reason} ${name} (AIGER literals ${literals.join(' ')}); the algorithm mis drops such clauses`;
  } else if (condition === 'consecution') {
    cause = request.standalone
      ? 'it fails safety: the clauses alone do not imply the property'
      : 'it fails safety: one step leads from it to a bad state';
  }
  const message = `${place ? `${place}: the` : 'The'} invariant is refused, as ${cause}`;
  return new MuskitError('ERR_MUSKIT_INVARIANT', message);
}
