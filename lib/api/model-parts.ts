// What a model is made of, for output that points into it.

import { latchLiteralsOf, latchNamesOf } from '../circuit/data.js';
import { runOf, writeVcd } from '../circuit/waves.js';
import { argumentError } from '../errors.js';
import type { Counterexample, Element, SystemSettings } from '../ivc/system.js';
import type { Controls } from '../runtime/job.js';
import { startJob } from '../runtime/start.js';
import type { Explanation } from './explain.js';
import { dataOfModel, type Model } from './model.js';

/** The lines of a Lustre program. */
export function sourceLinesOf(model: Model): string[] | undefined {
  const data = dataOfModel(model);
  if (data.format !== 'lustre') return undefined;
  return data.source.content.trimEnd().split(/\r\n?|\n/);
}

/** Few equations are longer, and a missing semicolon must not bring in the whole file. */
const MOST_EQUATION_LINES = 40;

/** The lines from where an element is defined to the next semicolon, without their comments. */
export function equationOf({ name, line = 0 }: Element, source: readonly string[]): Explanation {
  const lines = source
    .slice(line - 1, line - 1 + MOST_EQUATION_LINES)
    .map((each) => each.replace(/--.*/, ''));
  const last = lines.findIndex((each) => each.includes(';'));
  const text = lines
    .slice(0, last < 0 ? undefined : last + 1)
    .join('\n')
    .trim();
  return { line, name: text.split(/[\s=]/)[0] === name ? undefined : name, text };
}

export async function elementsOf(
  model: Model,
  settings: SystemSettings,
  controls: Controls,
): Promise<readonly Element[]> {
  const inputs = [{ model: dataOfModel(model), settings }];
  return startJob({ task: 'elements', inputs }, controls).result(({ value }) => value ?? []);
}

/** Writes clauses of a circuit's AIGER literals with the names of its latches. */
export function clauseWriterFor(model: Model): (clause: readonly number[]) => string {
  const data = dataOfModel(model);
  const words = new Map<number, string>();
  if (data.format === 'aiger') {
    const { circuit } = data;
    const names = latchNamesOf(circuit);
    const inverted = new Set(circuit.design?.inverted);
    latchLiteralsOf(circuit).forEach((literal, latch) => {
      const named = literal + Number(inverted.has(latch));
      words.set(named, names[latch] ?? '').set(named ^ 1, `!${names[latch] ?? ''}`);
    });
  }
  return (clause) => clause.map((literal) => words.get(literal) ?? literal).join(' | ') || 'false';
}

/** Writes a circuit's counterexample as a VCD file, for a waveform viewer. */
export function toVcd(model: Model, counterexample: Counterexample): string {
  const data = dataOfModel(model);
  const { witness } = Object(counterexample) as Counterexample;
  if (data.format !== 'aiger' || typeof witness !== 'string') {
    throw argumentError('the counterexample', 'one of a circuit', counterexample);
  }
  return writeVcd(runOf(data.circuit, witness), data.circuit.design?.clocks ?? []);
}
