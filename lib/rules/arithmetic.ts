// "42 shifts, 40 available" is a pigeonhole formula as clauses, and has no short refutation there.
// Over integers from 0 to 1 it is one sum of inequalities, which an SMT solver's simplex finds at once.

import { SmtSession } from '../smt/session.js';
import type { Host } from '../subsets/host.js';
import { complement, type Subset } from '../subsets/sets.js';
import { gatesOf, type Thresholds } from './gates.js';

/** Why a question has no model: some of its constraints, and some of its literals. */
export interface Refutation {
  constraints: Subset;
  literals: Int32Array;
}

const numeral = (number: number) => (number < 0 ? `(- ${-number})` : String(number));

/** The rules as linear integer arithmetic. */
export class Arithmetic implements Disposable {
  readonly #session: SmtSession;
  readonly #size: number;
  readonly #gates = new Set<number>();
  readonly #variables = new Set<number>();
  readonly #literals = new Set<number>();
  /** Commands that are yet to be sent. */
  #commands: string[] = [];

  constructor(thresholds: Thresholds, host: Host, smtSolver?: string) {
    this.#session = new SmtSession({ beat: host.beat.bind(host) }, { smtSolver });
    // Z3 finds models of tight sums far sooner with no logic set, and with its older simplex.
    if (this.#session.solver.dialect === 'z3')
      this.#session.send('(set-option :smt.arith.solver 2)');
    this.#size = thresholds.roots.length;
    for (const [number, { terms, least }] of gatesOf(thresholds)) {
      const parts = terms.map(
        ([input, weight]) => `(* ${numeral(weight)} ${this.#integer(input)})`,
      );
      const sum = `(+ 0 0 ${parts.join(' ')})`;
      this.#commands.push(`(define-fun g${number} () Bool (>= ${sum} ${numeral(least)}))`);
      this.#gates.add(number);
    }
    for (const root of thresholds.hardRoots) this.#commands.push(`(assert ${this.#truth(root)})`);
    for (const [index, root] of thresholds.roots.entries()) this.#addSwitch(`c${index}`, root);
  }

  async check(
    constraints: Subset,
    literals: Int32Array,
    timeout: number,
  ): Promise<Refutation | 'sat' | 'unknown'> {
    for (const literal of literals) {
      if (!this.#literals.has(literal)) this.#addSwitch(`l${literal}`, literal);
      this.#literals.add(literal);
    }
    if (this.#commands.length > 0) this.#session.send(this.#commands.splice(0).join('\n'));
    // A solver would otherwise try to satisfy the constraints that it was given before.
    const assumptions = [
      ...Array.from(constraints, (index) => `c${index}`),
      ...Array.from(literals, (literal) => `l${literal}`),
      ...Array.from(complement(this.#size, constraints), (index) => `(not c${index})`),
    ];
    const answer = await this.#session.check(assumptions, timeout);
    if (answer !== 'unsat') return answer;
    const used = new Set(assumptions.length > 0 ? await this.#session.unsatAssumptions() : []);
    return {
      constraints: constraints.filter((index) => used.has(`c${index}`)),
      literals: literals.filter((literal) => used.has(`l${literal}`)),
    };
  }

  /** After `sat`: a true literal for each variable. */
  async model(): Promise<Int32Array> {
    const variables = [...this.#variables];
    const values = await this.#session.values(variables.map((variable) => `x${variable}`));
    return Int32Array.from(variables, (variable, i) => (values[i] === '1' ? variable : -variable));
  }

  [Symbol.dispose](): void {
    this.#session[Symbol.dispose]();
  }

  #addSwitch(name: string, input: number): void {
    const truth = this.#truth(input);
    this.#commands.push(`(declare-const ${name} Bool) (assert (=> ${name} ${truth}))`);
  }

  #truth(input: number): string {
    if (!this.#gates.has(Math.abs(input))) return `(>= ${this.#integer(input)} 1)`;
    return input > 0 ? `g${input}` : `(not g${-input})`;
  }

  #integer(input: number): string {
    const number = Math.abs(input);
    if (this.#gates.has(number)) return `(ite ${this.#truth(input)} 1 0)`;
    if (!this.#variables.has(number)) {
      this.#variables.add(number);
      this.#commands.push(`(declare-const x${number} Int) (assert (<= 0 x${number} 1))`);
    }
    return input > 0 ? `x${number}` : `(- 1 x${number})`;
  }
}
