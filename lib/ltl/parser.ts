import { describe } from '../errors.js';
import { FALSE, TRUE, type Graph } from './graph.js';
import { BINARY, UNARY, type Binary } from './operators.js';
import type { Token } from './tokens.js';

const HINTS: Partial<Record<string, string>> = {
  '"': 'the quote is never closed',
  '{': 'regular expressions in braces are PSL, not LTL',
  '[': 'bounded operators are not supported: write X several times',
  '=': 'put a comparison in double quotes to make it an atom',
};

/** Reads one formula, token by token, by operator precedence: no nesting is too deep for it. */
export class FormulaParser {
  readonly #operands: number[] = [];
  /** Operators that wait for their last operand, and open parentheses. */
  readonly #waiting: Token[] = [];
  #wantsOperand = true;

  constructor(
    private readonly graph: Graph,
    private readonly fail: (token: Token, reason: string) => never,
    /** Told of each binary operator that goes, without parentheses, into the operand of another. */
    private readonly onNesting: (outer: Token, inner: Token) => void,
  ) {}

  /** After the token that ends the line. */
  get formula(): number {
    return this.#operands[0] ?? FALSE;
  }

  take(token: Token): void {
    if (this.#wantsOperand) this.#takeOperand(token);
    else this.#takeOperator(token);
  }

  #takeOperand(token: Token): void {
    const { kind, text } = token;
    if (kind === 'operator' && (text === '(' || UNARY.has(text))) {
      this.#waiting.push(token);
      return;
    }
    if (kind !== 'atom' && kind !== 'constant') this.#refuse(token, 'a formula');
    const constant = /^[1t]/i.test(text) ? TRUE : FALSE;
    this.#operands.push(kind === 'atom' ? this.graph.atom(text) : constant);
    this.#wantsOperand = false;
  }

  #takeOperator(token: Token): void {
    const { kind, text } = token;
    const binary = kind === 'operator' ? BINARY.get(text) : undefined;
    if (!binary && kind !== 'end' && (kind !== 'operator' || text !== ')')) {
      this.#refuse(token, 'an operator');
    }
    this.#reduceBefore(binary);
    if (binary) {
      const outer = this.#waiting.at(-1);
      if (outer && outer.text !== '(') this.onNesting(outer, token);
      this.#waiting.push(token);
      this.#wantsOperand = true;
      return;
    }
    const open = this.#waiting.pop();
    if (kind === 'end' && open) this.fail(open, 'this parenthesis is never closed');
    if (kind !== 'end' && !open) this.fail(token, 'this parenthesis closes nothing');
  }

  /** Applies the waiting operators that bind more tightly; without `next`, all to a parenthesis. */
  #reduceBefore(next?: Binary): void {
    for (let top; (top = this.#waiting.at(-1)) && top.text !== '('; this.#waiting.pop()) {
      const binary = BINARY.get(top.text);
      if (binary && next && binary.precedence < next.precedence + (next.groupsLeft ? 0 : 1)) return;
      const last = this.#operands.pop() ?? FALSE;
      const result = binary
        ? binary.apply(this.graph, this.#operands.pop() ?? FALSE, last)
        : UNARY.get(top.text)?.apply(this.graph, last);
      this.#operands.push(result ?? FALSE);
    }
  }

  #refuse(token: Token, expected: string): never {
    const found = token.kind === 'end' ? 'the line ends' : `found ${describe(token.text)}`;
    const hint = token.kind === 'unknown' ? HINTS[token.text.replace(/^[<>]$/, '=')] : undefined;
    this.fail(token, `expected ${expected}, but ${found}${hint ? `; ${hint}` : ''}`);
  }
}
