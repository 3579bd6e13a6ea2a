// Terms as SMT-LIB text. Variable 7 is `v7_2` at step 2, and `v7_-1` before the first step.
import { fold, nth } from '../fold.js';
import type { Variable } from '../model.js';
import type { Scalar } from '../operators.js';
import { Rational } from '../rational.js';
import { argsOf, subtermsOf, type Sort, type Term } from '../terms.js';

export const symbolOf = (variable: number, step: number): string => `v${variable}_${step}`;

export const all = (parts: readonly string[]): string =>
  parts.length > 1 ? `(and ${parts.join(' ')})` : (parts[0] ?? 'true');
export const any = (parts: readonly string[]): string =>
  parts.length > 1 ? `(or ${parts.join(' ')})` : (parts[0] ?? 'false');

export function printScalar(value: Scalar, sort: Sort): string {
  if (typeof value === 'boolean') return String(value);
  if (value.sign < 0) return `(- ${printScalar(value.negated(), sort)})`;
  const { numerator, denominator } = value;
  if (sort === 'Int') return `${numerator}`;
  return denominator === 1n ? `${numerator}.0` : `(/ ${numerator}.0 ${denominator}.0)`;
}

/** What the variable's type says of `symbol`, if anything. */
export function boundsOn({ range }: Variable, symbol: string): string[] {
  if (!range) return [];
  const [low, high] = [range.low, range.high].map((end) => printScalar(Rational.of(end), 'Int'));
  return [`(<= ${low ?? ''} ${symbol})`, `(<= ${symbol} ${high ?? ''})`];
}

/** A term's text, with `@` for its step, `#` for the one before, and `?` for "is the first". */
function templateOf(root: Term, alias?: (term: Term) => string | undefined): string {
  const uses = new Map<Term, number>();
  for (const { args } of subtermsOf([root])) {
    for (const arg of args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
  }
  let [bindings, count] = ['', 0];
  const combine = (term: Term, args: string[]): string => {
    if (term.op === 'constant') return printScalar(term.value, term.sort);
    if (term.op === 'current') return `v${term.index}_@`;
    if (term.op === 'previous') return `v${term.index}_#`;
    if (term.op === 'first') return '?';
    const head = term.op === 'function' ? `u${term.index}` : term.op;
    // Joining would copy the text at every level of a deep term.
    const call = args.length ? `(${args.reduce((text, arg) => `${text} ${arg}`, head)})` : head;
    const text = alias?.(term) ?? call;
    if ((uses.get(term) ?? 0) < 2 || text !== call) return text;
    bindings += `(let ((s${count} ${text})) `;
    return `s${count++}`;
  };
  const body = fold(root, argsOf, combine, new Map<Term, string>());
  return bindings + body + ')'.repeat(count);
}

/** Prints terms at any step. `alias` may give a symbol that stands for a subterm. */
export class Printer {
  readonly #templates = new Map<Term, string>();

  constructor(private readonly alias?: (term: Term) => string | undefined) {}

  /** `isFirst` is the formula that says whether the step is a run's first. */
  print(term: Term, step: number, isFirst: string): string {
    let template = this.#templates.get(term);
    if (template === undefined)
      this.#templates.set(term, (template = templateOf(term, this.alias)));
    return template
      .replaceAll('@', `${step}`)
      .replaceAll('#', `${step - 1}`)
      .replaceAll('?', isFirst);
  }
}

export const declare = (symbol: string, sort: Sort): string => `(declare-const ${symbol} ${sort})`;

export const declareVariable = (variables: Variable[], index: number, step: number): string =>
  declare(symbolOf(index, step), nth(variables, index).sort) +
  boundsOn(nth(variables, index), symbolOf(index, step))
    .map((bound) => `(assert ${bound})`)
    .join('');
