import { firstPlace } from '../input/lines.js';
import { native } from '../native/addon.js';
import type { CnfData } from './data.js';

/** What a DIMACS file says beside its clauses. */
export interface DimacsNotes {
  /** Pairs of a clause's place and its line, for each that is not one line after the last. */
  lineJumps: Float64Array;
  /** From comments such as `c 12 name`: those lines without their `c`. */
  variableNames: string;
}

/** Comments such as `c 100 variables` name nothing. */
const STATISTICS = /^(?:variables?|vars|clauses?|literals?)\b/i;

export function* variableNamesOf({ variableNames }: DimacsNotes): Generator<[number, string]> {
  for (const [, variable, name = ''] of variableNames.matchAll(/^(\d+)\$?\s+(.+)$/gm)) {
    if (!STATISTICS.test(name)) yield [Number(variable), name];
  }
}

/** Writes the constraints of a formula as clauses, with the names of their variables. */
export class ClauseTexts {
  readonly #starts: Uint32Array;
  /** The clauses' places, sorted by their constraints. Empty if each clause is its own. */
  readonly #order: Int32Array;
  readonly #names: ReadonlyMap<number, string>;

  constructor(
    private readonly data: CnfData,
    private readonly notes?: DimacsNotes,
  ) {
    ({ starts: this.#starts, order: this.#order } = native().indexClauses(
      data.literals,
      data.owners,
    ));
    this.#names = new Map(notes && variableNamesOf(notes));
  }

  /** A group without clauses has no line. */
  describe(constraint: number): { line?: number; text: string } {
    const clauses = this.#clausesOf(constraint);
    const texts = clauses.map((clause) => this.#textOf(clause));
    const [first] = clauses;
    if (first === undefined) return { text: 'no clauses' };
    const isBare = texts.length === 1 || this.#names.size === 0;
    const text = isBare ? texts.join('  ') : texts.map((each) => `(${each})`).join(' & ');
    return { line: this.notes && lineOf(first, this.notes.lineJumps), text };
  }

  #clausesOf(constraint: number): number[] {
    if (this.data.owners.length === 0)
      return constraint < this.#starts.length - 1 ? [constraint] : [];
    const ownerAt = (place: number) => this.data.owners[this.#order[place] ?? 0] ?? 0;
    const [from, to] = [constraint, constraint + 1].map((owner) =>
      firstPlace(this.#order.length, (place) => ownerAt(place) >= owner),
    );
    return Array.from(this.#order.subarray(from, to));
  }

  #textOf(clause: number): string {
    const literals = this.data.literals.subarray(this.#starts[clause], this.#starts[clause + 1]);
    if (this.#names.size === 0) return literals.join(' ');
    const words = Array.from(literals.subarray(0, -1), (literal) => {
      const name = this.#names.get(Math.abs(literal)) ?? String(Math.abs(literal));
      return `${literal < 0 ? '!' : ''}${name}`;
    });
    return words.join(' | ') || 'false';
  }
}

function lineOf(clause: number, jumps: Float64Array): number {
  const jump = firstPlace(jumps.length / 2, (place) => (jumps[2 * place] ?? 0) > clause) - 1;
  return (jumps[2 * jump + 1] ?? 0) + clause - (jumps[2 * jump] ?? 0);
}
