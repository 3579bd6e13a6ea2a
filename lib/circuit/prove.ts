import { runningTime } from '../clock.js';
import { clashNote, type Counterexample } from '../ivc/system.js';
import { native } from '../native/addon.js';
import { Decision, type LatchClauses, type Prover } from '../native/circuit-types.js';
import type { Host } from '../subsets/host.js';
import { constraintNamesOf, openCircuit, type CircuitData } from './data.js';
import { runOf, tableOf } from './waves.js';

export type Decided = { method: string } & (
  { result: 'safe'; clauses: LatchClauses } | { result: 'unsafe'; counterexample: Counterexample }
);

/** Decides one property, and checks the invariant or the counterexample. */
export function proveCircuit(data: CircuitData, property: number, host: Host): Decided {
  using circuit = openCircuit(data, data.properties[property]);
  using prover = new (native().Prover)(circuit, host.control);
  const isSafe = decide(prover, host) === Decision.Safe;
  const method = prover.isDecidedByBmc() ? 'BMC' : 'IC3';
  if (isSafe) return { result: 'safe', method, clauses: prover.checkedInvariant(host.control) };
  const { length, lines } = prover.checkedWitness(host.control);
  const witness = `1\nb${property}\n${lines}.\n`;
  const signals = data.design && { signals: tableOf(runOf(data, witness, host.beat.bind(host))) };
  return { result: 'unsafe', method, counterexample: { length, ...signals, witness } };
}

/** Gives a prover turns until it has decided, or these milliseconds have passed. */
export function decide(
  prover: Pick<Prover, 'advance' | 'depth'>,
  host: Host,
  timeout = Infinity,
): Decision {
  const deadline = runningTime() + timeout;
  let decision = prover.advance();
  for (; decision === Decision.Open && runningTime() < deadline; decision = prover.advance()) {
    host.progress.depth = prover.depth();
  }
  delete host.progress.depth;
  return decision;
}

/** A warning if the constraints end every run, after which no bad state can count. */
export function vacuityOf(data: CircuitData, host: Host): string | undefined {
  if (data.constraints.length === 0) return undefined;
  const ALWAYS = 1;
  using circuit = openCircuit(data, ALWAYS);
  using prover = new (native().Prover)(circuit, host.control);
  const hasNoStart = decide(prover, host) === Decision.Safe;
  const step = hasNoStart ? 0 : native().findDeadEnd(circuit, host.control);
  if (step === undefined) return undefined;
  const names = constraintNamesOf(data);
  const clash = Array.from(
    native().clashingConstraints(circuit, step, host.control),
    (at) => names[at] ?? '',
  );
  const cause = hasNoStart
    ? 'no initial state keeps the constraints, so every property is safe vacuously'
    : `no run keeps the constraints through step ${step}, so every proof is vacuous from then on`;
  return cause + clashNote(clash);
}
