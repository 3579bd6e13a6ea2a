import type { Refutation } from '../rules/arithmetic.js';
import type { Checker, Hints } from '../subsets/checking/oracle.js';
import type { Assignment, CheckResult } from '../subsets/oracle.js';
import { joined, type Question } from '../subsets/question.js';
import {
  complement,
  difference,
  intersection,
  placesIn,
  select,
  union,
  type Subset,
} from '../subsets/sets.js';
import type { Portfolio } from './portfolio.js';

/** The soft constraints of a refutation, from among the problem's own and the given choices. */
export function coreOf(
  { constraints, literals }: Refutation,
  size: number,
  question: Question,
  chosen: Subset,
): Subset {
  const needed = new Set(literals);
  for (const literal of question.assume) needed.delete(literal);
  // Of choices with the same literal, the first will do.
  const choices = chosen.filter((label) => needed.delete(question.choices[label - size] ?? 0));
  return question.hard === 'all' ? choices : union(difference(constraints, question.hard), choices);
}

/** Checks subsets of the constraints `labels` under a question. It owns the portfolio. */
export class QuestionChecker implements Checker {
  readonly size: number;
  readonly givesCores = true;

  /** `ownSize` is the number of the problem's own constraints. */
  constructor(
    private readonly portfolio: Portfolio,
    private readonly labels: Subset,
    private readonly ownSize: number,
    private readonly question: Question,
  ) {
    this.size = labels.length;
  }

  async check(subset: Subset, { isGrowing = false }: Hints = {}): Promise<CheckResult> {
    const { portfolio, labels, ownSize, question } = this;
    const members = select(labels, subset);
    const [own, chosen] = this.#divide(members);
    const constraints = question.hard === 'all' ? 'all' : union(own, question.hard);
    const literals = joined(question.assume, this.#literalsOf(chosen));
    const refutation = await portfolio.refute(constraints, literals, isGrowing);
    if (refutation) {
      const core = intersection(coreOf(refutation, ownSize, question, chosen), members);
      return { isSatisfiable: false, core: placesIn(labels, core) };
    }
    const others = complement(this.size, subset);
    return {
      isSatisfiable: true,
      correction: portfolio.hasModel ? this.#falsified(others) : others,
    };
  }

  async modelOf(subset: Subset): Promise<Assignment> {
    await this.check(subset, { isGrowing: true });
    return { literals: this.portfolio.solver.model() };
  }

  [Symbol.dispose](): void {
    this.portfolio[Symbol.dispose]();
  }

  #falsified(subset: Subset): Subset {
    const { solver } = this.portfolio;
    const [own, chosen] = this.#divide(select(this.labels, subset));
    const literals = this.#literalsOf(chosen);
    const holding = new Set(solver.trueAmong(literals));
    const broken = chosen.filter((_, place) => !holding.has(literals[place] ?? 0));
    return placesIn(this.labels, joined(solver.falsified(own), broken));
  }

  #divide(members: Subset): [own: Subset, chosen: Subset] {
    const cut = members.findLastIndex((label) => label < this.ownSize) + 1;
    return [members.subarray(0, cut), members.subarray(cut)];
  }

  #literalsOf(chosen: Subset): Int32Array {
    return chosen.map((label) => this.question.choices[label - this.ownSize] ?? 0);
  }
}
