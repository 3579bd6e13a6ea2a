// Every rule is built from one kind of gate, a threshold: it holds if the weights of its true inputs
// add up to at least so much. "Or" needs one input, "and" all of them. Variables and gates share one
// numbering, and a negative number stands for the negation.

export type Term = [input: number, weight: number];

export interface Gate {
  /** Weights are positive, and no input comes twice. */
  terms: Term[];
  least: number;
}

/** Rules as arithmetic, in flat arrays that can cross between threads. */
export interface Thresholds {
  /** For each gate, after its inputs: its number, `least`, its count of terms, and those. */
  gates: Float64Array;
  /** What each constraint requires, and what the hard rules do. */
  roots: Int32Array;
  hardRoots: Int32Array;
}

export const totalOf = (terms: readonly Term[]): number =>
  terms.reduce((sum, [, weight]) => sum + Math.abs(weight), 0);

/** The same condition with each input once, and with weights from 1 to `least`. */
export function normalized(given: readonly Term[], least: number): Gate {
  const weights = new Map<number, number>();
  for (const [input, weight] of given) {
    // w * (not x) is w - w * x.
    if (input < 0) least -= weight;
    const variable = Math.abs(input);
    weights.set(variable, (weights.get(variable) ?? 0) + Math.sign(input) * weight);
  }
  for (const weight of weights.values()) if (weight < 0) least -= weight;
  const terms = [...weights]
    .filter(([, weight]) => weight !== 0)
    .map(([variable, weight]): Term => [
      Math.sign(weight) * variable,
      Math.min(Math.abs(weight), least),
    ]);
  if (least <= 0) return { terms: [], least: 0 };
  return totalOf(terms) < least ? { terms: [], least: 1 } : { terms, least };
}

export const negated = ({ terms, least }: Gate): Gate =>
  normalized(
    terms.map(([input, weight]) => [-input, weight]),
    totalOf(terms) - least + 1,
  );

export const isOr = ({ terms, least }: Gate): boolean =>
  least > 0 && terms.every(([, weight]) => weight >= least);

export function isAnd({ terms, least }: Gate): boolean {
  const slack = totalOf(terms) - least;
  return slack >= 0 && terms.every(([, weight]) => weight > slack);
}

export function* gatesOf({ gates }: Thresholds): Generator<[number, Gate]> {
  for (let start = 0; start < gates.length;) {
    const [number = 0, least = 0, count = 0] = gates.subarray(start, (start += 3));
    const flat = gates.subarray(start, (start += 2 * Math.max(0, count)));
    const terms = Array.from({ length: flat.length >> 1 }, (_, i): Term => [
      flat[2 * i] ?? 0,
      flat[2 * i + 1] ?? 0,
    ]);
    yield [number, { terms, least }];
  }
}
