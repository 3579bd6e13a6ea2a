import type { Goal } from '../engine/goal.js';
import { nth } from '../fold.js';
import type { Variable } from '../model.js';
import { ABOVE, BELOW, OBEY } from './instructions.js';
import { approximate } from './machine.js';
import type { Stimulus } from './stimulus.js';

/** Makes small random changes to stimuli. Its seed is fixed, so a search repeats exactly. */
export class Mutator {
  /** The model's constants and their neighbours: the values at which its conditions turn. */
  readonly #numbers = { Int: [0, 1, -1], Real: [0, 1, -1] };
  #state = 1;

  constructor({ terms }: Goal) {
    for (const term of terms) {
      if (term.op !== 'constant' || term.sort === 'Bool') continue;
      const value = approximate(term.value);
      this.#numbers[term.sort].push(value, value, value + 1, value - 1);
    }
  }

  /** Marsaglia's xorshift. */
  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) % limit;
  }

  pick<Item>(items: readonly Item[]): Item {
    return nth(items, this.below(items.length));
  }

  /**
   * A changed member of the pool. `free` are the variables of a row, and the first `removed` of
   * them have lost their equation.
   */
  mutate(pool: Stimulus[], free: Variable[], removed: number, longest: number): Stimulus {
    const parent = this.pick(pool);
    let { rows } = parent;
    do {
      const kind = this.below(15);
      if (kind < 2 || free.length === 0) rows = this.#repeatStep(rows, longest);
      else if (kind < 4) rows = this.#splice(rows, this.pick(pool).rows).slice(0, longest);
      else if (kind < 5 && rows.length > 1) rows = rows.toSpliced(this.#stepIn(rows), 1);
      else if (kind >= 12) rows = this.#insertEvent(rows, free, removed).slice(0, longest);
      else {
        const place = this.below(kind < 9 && removed > 0 ? removed : free.length);
        rows = this.#overwrite(rows, place, this.#choiceFor(nth(free, place), place < removed));
      }
    } while (this.below(2) === 0);
    return { before: parent.before, rows };
  }

  /** In a long run it is mostly the first and the last few steps that matter. */
  #stepIn({ length }: number[][]): number {
    const [kind, near] = [this.below(3), this.below(Math.min(length, 4))];
    return kind === 0 ? near : kind === 1 ? length - 1 - near : this.below(length);
  }

  /** Models often assume one event at a time, which a change to a single input would break. */
  #insertEvent(rows: number[][], free: Variable[], removed: number): number[][] {
    const events = free.flatMap(({ sort }, place) =>
      place >= removed && sort === 'Bool' ? place : [],
    );
    if (events.length === 0) return rows;
    const step = this.#stepIn(rows);
    const row = [...nth(rows, step)];
    for (const place of events) row[place] = 0;
    row[this.pick(events)] = 1;
    return rows.toSpliced(step + 1, 0, row);
  }

  #splice(head: number[][], tail: number[][]): number[][] {
    return head.slice(0, this.#stepIn(head) + 1).concat(tail.slice(this.#stepIn(tail)));
  }

  /** Counters reach their limits when the inputs stay as they are. */
  #repeatStep(rows: number[][], longest: number): number[][] {
    const step = this.#stepIn(rows);
    const wanted = this.below(2) ? 1 + this.below(4) : Math.abs(this.pick(this.#numbers.Int)) + 1;
    const copies = Array<number[]>(Math.max(0, Math.min(wanted, longest - rows.length)));
    return rows.slice(0, step).concat(copies.fill(nth(rows, step)), rows.slice(step));
  }

  /** At every step, at the last, at one, or from one on. */
  #overwrite(rows: number[][], place: number, choice: number): number[][] {
    const kind = this.below(5);
    const from = kind === 0 ? 0 : kind === 1 ? rows.length - 1 : this.#stepIn(rows);
    const to = kind === 2 || kind === 3 ? from : rows.length;
    return rows.map((row, step) => (from <= step && step <= to ? row.with(place, choice) : row));
  }

  #choiceFor({ sort, range }: Variable, hasEquation: boolean): number {
    if (hasEquation && this.below(3) === 0) return this.pick([OBEY, ABOVE, BELOW]);
    if (sort === 'Bool') return this.below(2);
    const value = this.pick(this.#numbers[sort]);
    if (!range || (range.low <= value && value <= range.high)) return value;
    return Number(range.low) + this.below(Number(range.high - range.low) + 1);
  }
}
