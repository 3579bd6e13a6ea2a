import type { Goal } from '../engine/goal.js';
import { dependencyOrder, entry, nth } from '../fold.js';
import { execute, OBEY, Op, OPS, type Instruction } from './instructions.js';
import type { Scalar } from '../operators.js';
import { readsOf, subtermsOf, type Term } from '../terms.js';

export const approximate = (value: Scalar = false): number =>
  typeof value === 'boolean' ? Number(value) : Number(value.numerator) / Number(value.denominator);

/**
 * Runs a goal's cone in floating point. That is far faster than a solver, and may be wrong:
 * whatever it finds is run again exactly.
 */
export class Machine {
  /** The cone's variables, each after those that it reads. A place here is a variable's column. */
  readonly variables: number[];
  readonly columns: Map<number, number>;
  /** What each variable is to be at the next step. An input must be given a value. */
  readonly choices: Float64Array;
  /** The values at this step, then those at the one before, and then those of subterms. */
  readonly #cells: Float64Array;
  readonly #code: Instruction[] = [];
  readonly #first: number;
  readonly #claim: number;
  readonly #assertions: number[];
  /** The Boolean cells, and which values each has had. */
  readonly #flags: Int32Array;
  readonly #seen: Uint8Array;

  /** Nothing if the steps are not functions of the inputs. */
  static for(goal: Goal): Machine | undefined {
    const isFunctional =
      goal.model.loops.length === 0 && !goal.terms.some(({ op }) => op === 'function');
    return isFunctional ? new Machine(goal) : undefined;
  }

  private constructor({ model, cone, property }: Goal) {
    const definitionOf = (variable: number) => nth(model.variables, variable).definition;
    const dependenciesOf = (variable: number): number[] => {
      const definition = definitionOf(variable);
      return definition ? readsOf(definition).current : [];
    };
    this.variables = dependencyOrder(cone.variables, dependenciesOf, () => undefined);
    this.columns = new Map(this.variables.map((variable, column) => [variable, column]));
    const width = this.variables.length;
    const initial = Array<number>(2 * width + 2).fill(0);
    const zero = 2 * width;
    this.#first = zero + 1;

    const flags: number[] = [];
    const cells = new Map<Term, number>();
    const emit = (op: Op, first = zero, second = zero, third = zero): number => {
      this.#code.push({ op, target: initial.length, first, second, third });
      return initial.push(0) - 1;
    };
    const cellFor = (term: Term): number => {
      if (term.op === 'constant') return initial.push(approximate(term.value)) - 1;
      if (term.op === 'first') return this.#first;
      if ('index' in term)
        return entry(this.columns, term.index) + (term.op === 'previous' ? width : 0);
      const args = term.args.map((arg) => entry(cells, arg));
      const op = OPS[term.op];
      if (op === undefined) return nth(args, 0);
      if (term.op === '>' || term.op === '>=') args.reverse();
      if (op === Op.Subtract && args.length === 1) args.unshift(zero);
      const isChain = args.length > 1 && op !== Op.Choose;
      const cell = isChain ? args.reduce((a, b) => emit(op, a, b)) : emit(op, ...args);
      if (term.sort === 'Bool' && op !== Op.Not) flags.push(cell);
      return cell;
    };
    const compile = (root: Term): number => {
      for (const term of subtermsOf([root])) if (!cells.has(term)) cells.set(term, cellFor(term));
      return entry(cells, root);
    };
    this.variables.forEach((variable, column) => {
      const definition = definitionOf(variable);
      const source = definition ? compile(definition) : zero;
      const second = Number(definition?.sort === 'Bool');
      this.#code.push({ op: Op.Define, target: column, first: source, second, third: zero });
    });
    this.#assertions = model.assertions.map(compile);
    this.#claim = entry(this.columns, property);
    this.#cells = Float64Array.from(initial);
    this.#flags = Int32Array.from(flags);
    this.#seen = new Uint8Array(flags.length);
    this.choices = new Float64Array(width).fill(OBEY);
  }

  /** The instructions in one step. */
  get size(): number {
    return this.#code.length;
  }

  /** Goes back to before the first step, where `pre` gives these values. */
  start(before: Float64Array): void {
    this.#cells.set(before);
    this.#cells[this.#first] = 1;
  }

  step(): 'holds' | 'fails' | 'excluded' {
    const cells = this.#cells;
    cells.copyWithin(this.choices.length, 0, this.choices.length);
    execute(this.#code, cells, this.choices);
    cells[this.#first] = 0;
    if (this.#assertions.some((cell) => !cells[cell])) return 'excluded';
    return cells[this.#claim] ? 'holds' : 'fails';
  }

  valueOf(variable: number): number {
    return nth(this.#cells, entry(this.columns, variable));
  }

  /** Whether some condition has a value that it has not had in this era, of four, since `forget`. */
  isNovel(era: number): boolean {
    const [cells, flags, seen] = [this.#cells, this.#flags, this.#seen];
    let isNovel = false;
    for (let place = 0; place < flags.length; place++) {
      const [had, bit] = [seen[place] ?? 0, (cells[flags[place] ?? 0] ? 2 : 1) << (2 * era)];
      if (had & bit) continue;
      seen[place] = had | bit;
      isNovel = true;
    }
    return isNovel;
  }

  forget(): void {
    this.#seen.fill(0);
  }
}
