import { describe } from '../errors.js';
import { boundsOf } from './bounds.js';
import type { Spelling } from './dialects.js';
import { TRUE, type Graph } from './graph.js';
import {
  constantOf,
  OPERATORS,
  type Bounds,
  type Operator,
  type OperatorName,
} from './operators.js';
import type { Scanner, Token } from './tokens.js';
import type { Variables } from './variables.js';

/** A formula with the tokens that it was read from, without any parentheses around them. */
export interface Tree {
  formula: number;
  first: number;
  last: number;
  /** Absent for an atom, and for an operator with bounds. */
  operator?: OperatorName;
  /** Only those of `&` and `G`, which a split goes through. */
  operands?: Tree[];
}

/** `from` and `to` take the parentheses in. */
type Operand = Tree & { from: number; to: number };

/** An operator that waits for its last operand, or an open parenthesis. */
interface Waiting {
  token: Token;
  place: number;
  spelling?: Spelling;
  isBinary?: boolean;
  bounds?: Bounds;
}

const NO_ARITHMETIC =
  'arithmetic is not supported: a variable can only be compared with a number or a value';

function hintFor({ kind, text }: Token, previous?: Token): string | undefined {
  if (kind === 'bounds') return 'bounds must follow a temporal operator';
  if (
    text === '(' &&
    previous &&
    (previous.kind === 'atom' || previous.sides) &&
    !/\W$/.test(previous.text)
  ) {
    const name = describe(previous.sides?.[2] ?? previous.text);
    return `functions such as ${name} are not supported`;
  }
  if (kind === 'comparison' && text.startsWith('-')) return NO_ARITHMETIC;
  if (/^(?:[-+*/%<>=]|mod)$/.test(text)) return NO_ARITHMETIC;
  if (text === '"') return 'the quote is never closed';
  return text === '{' ? 'regular expressions in braces are PSL, not LTL' : undefined;
}

/** Reads one formula, token by token, by operator precedence: no nesting is too deep for it. */
export class FormulaParser {
  readonly #operands: Operand[] = [];
  readonly #waiting: Waiting[] = [];
  #wantsOperand = true;
  #place = -1;
  #previous?: Token;

  constructor(
    private readonly graph: Graph,
    private readonly variables: Variables,
    private readonly scanner: Scanner,
    /** Told of each binary operator that goes, without parentheses, into the operand of another. */
    private readonly onNesting: (outer: Token, inner: Token) => void,
  ) {}

  /** After the token that ends it. */
  get tree(): Tree {
    return this.#operands[0] as Tree;
  }

  /** Gives the number of steps that the token's bounds will be written out to. */
  take(token: Token): number {
    this.#place++;
    if (this.#wantsOperand) this.#takeOperand(token);
    else this.#takeOperator(token);
    this.#previous = token;
    const { low = 0, high = 0 } = (token.bounds && this.#waiting.at(-1)?.bounds) ?? {};
    return high === Infinity ? low : high;
  }

  #takeOperand(token: Token): void {
    const { kind, text } = token;
    const spelling = this.scanner.dialect.unary.get(text);
    if (kind === 'operator' && (text === '(' || spelling)) {
      this.#wait(token, spelling);
      return;
    }
    if (kind !== 'atom' && kind !== 'constant' && kind !== 'comparison')
      this.#refuse(token, 'a formula');
    const formula = kind === 'constant' ? constantOf(text) : this.variables.translate(token);
    if (typeof formula === 'string') this.scanner.fail(token.start, formula);
    const place = this.#place;
    this.#operands.push({ formula, first: place, last: place, from: place, to: place });
    this.#wantsOperand = false;
  }

  #takeOperator(token: Token): void {
    const { kind, text } = token;
    const binary = kind === 'operator' ? this.scanner.dialect.binary.get(text) : undefined;
    if (!binary && kind !== 'end' && (kind !== 'operator' || text !== ')')) {
      this.#refuse(token, 'an operator');
    }
    this.#reduceBefore(binary);
    if (binary) {
      const outer = this.#waiting.at(-1);
      if (outer?.isBinary) this.onNesting(outer.token, token);
      this.#wait(token, binary, true);
      this.#wantsOperand = true;
      return;
    }
    const open = this.#waiting.pop();
    if (kind === 'end' && open) this.#failUnclosed(open);
    if (kind !== 'end' && !open) this.scanner.fail(token.start, 'this parenthesis closes nothing');
    const inside = this.#operands.at(-1) as Operand;
    if (open) [inside.from, inside.to] = [open.place, this.#place];
  }

  #wait(token: Token, spelling?: Spelling, isBinary = false): void {
    const bounds =
      token.bounds && spelling && boundsOf(token.bounds.text, OPERATORS[spelling.name]);
    if (typeof bounds === 'string') this.scanner.fail(token.bounds?.start ?? 0, bounds);
    this.#waiting.push({ token, place: this.#place, spelling, isBinary, bounds });
  }

  /** Applies the waiting operators that bind more tightly; without `next`, all to a parenthesis. */
  #reduceBefore(next?: Spelling): void {
    for (let top; (top = this.#waiting.at(-1))?.spelling; this.#waiting.pop()) {
      const { spelling, bounds } = top;
      if (next && spelling.precedence < next.precedence + (next.groupsLeft ? 0 : 1)) return;
      const right = this.#operands.pop() as Operand;
      const left = top.isBinary ? this.#operands.pop() : undefined;
      const meaning: Operator = OPERATORS[spelling.name];
      const formula = meaning.apply(this.graph, left?.formula ?? TRUE, right.formula, bounds);
      const [first, last] = [left?.from ?? top.place, right.to];
      const operator = bounds ? undefined : spelling.name;
      const operands =
        operator === 'always' ? [right] : operator === 'and' && left ? [left, right] : undefined;
      this.#operands.push({ formula, first, last, from: first, to: last, operator, operands });
    }
  }

  #failUnclosed({ token }: Waiting): never {
    return this.scanner.fail(token.start, 'this parenthesis is never closed');
  }

  #refuse(token: Token, expected: string): never {
    const { lines, dialect } = this.scanner;
    const lineOf = (each = token) => lines.placeOf(each.start).line;
    // What begins a line is likelier the next formula than a mistake in this one.
    const open = this.#waiting.findLast(({ spelling }) => !spelling);
    const isNewLine = dialect.isSpot && lineOf(this.#previous) < lineOf();
    if (open && isNewLine && !this.#wantsOperand && token.kind !== 'unknown')
      this.#failUnclosed(open);
    const ending = dialect.isSpot ? 'the line ends' : 'the formula ends';
    const found = token.kind === 'end' ? ending : `found ${describe(token.text)}`;
    const hint = hintFor(token, this.#previous);
    return this.scanner.fail(
      token.start,
      `expected ${expected}, but ${found}${hint ? `; ${hint}` : ''}`,
    );
  }
}
