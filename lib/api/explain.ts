import { ClauseTexts } from '../cnf/clause-texts.js';
import { dataOf, notesOf, type Formula } from './formula.js';

/** A constraint as its author wrote it. */
export interface Explanation {
  line?: number;
  name?: string;
  text: string;
}

/** Turns a formula's indices back into the user's own constraints. */
export class Explainer {
  readonly #clauses?: ClauseTexts;

  constructor(private readonly formula: Formula) {
    const [data, notes] = [dataOf(formula), notesOf(formula)];
    if (data && notes) this.#clauses = new ClauseTexts(data, notes);
  }

  get size(): number {
    return this.formula.size;
  }

  explain(index: number): Explanation {
    const { names, sources } = this.formula;
    const { line, text = '' } = this.#clauses?.describe(index) ?? sources?.[index] ?? {};
    const name = names.get(index);
    return { line, name: name === text ? undefined : name, text };
  }
}
