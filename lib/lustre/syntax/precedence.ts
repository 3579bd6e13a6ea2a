import type { BinaryOperator, Expression, Form } from './ast.js';

const LEVELS: BinaryOperator[][] = [
  ['->'],
  ['=>'],
  ['or', 'xor'],
  ['and'],
  ['<', '<=', '>', '>=', '=', '<>'],
  ['+', '-'],
  ['*', '/', 'div', 'mod'],
];
const LEVEL_OF = new Map(LEVELS.flatMap((row, level) => row.map((operator) => [operator, level])));
/** `else` takes all that follows it, and `pre`, `not` and `-` only the next operand. */
const [CONDITIONAL, PREFIX] = [-1, LEVELS.length];

/** Operators that wait for their last operand. With these, a long chain needs no recursion. */
export class PendingOperators {
  readonly #stack: { form: Form; at: number; level: number; operands: Expression[] }[] = [];

  prefix(text: string, at: number): void {
    const operator = text === 'pre' || text === 'not' ? text : 'negate';
    this.#stack.push({ form: { kind: 'unary', operator }, at, level: PREFIX, operands: [] });
  }

  conditional(condition: Expression, consequent: Expression, at: number): void {
    const operands = [condition, consequent];
    this.#stack.push({ form: { kind: 'if' }, at, level: CONDITIONAL, operands });
  }

  infix(left: Expression, operator: BinaryOperator, at: number): void {
    const level = LEVEL_OF.get(operator) ?? 0;
    const groupsRight = operator === '->' || operator === '=>';
    const operands = [this.close(left, groupsRight ? level + 1 : level)];
    this.#stack.push({ form: { kind: 'binary', operator }, at, level, operands });
  }

  /** Applies the waiting operators that bind at least as tightly as `level`. */
  close(last: Expression, level = CONDITIONAL): Expression {
    for (let top = this.#stack.at(-1); top && top.level >= level; top = this.#stack.at(-1)) {
      this.#stack.pop();
      last = { ...top.form, at: top.at, operands: [...top.operands, last] };
    }
    return last;
  }
}
