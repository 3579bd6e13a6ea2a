import type { Dialect } from './dialects.js';
import type { Token } from './tokens.js';

/**
 * The tokens of one formula. As they come, it settles the words that can be atoms or operators:
 * such a word is an operator only where an atom would be an error.
 */
export class Statement {
  readonly tokens: Token[] = [];
  /** The token that closes it. */
  end?: Token;
  #depth = 0;
  #wantsOperand = true;

  constructor(
    private readonly dialect: Dialect,
    readonly name?: string,
  ) {}

  /** Whether it cannot end here. */
  get isOpen(): boolean {
    return this.#depth > 0 || this.#wantsOperand;
  }

  readonly add = (token: Token): void => {
    const { unary, binary } = this.dialect;
    const { kind, text } = token;
    const last = this.tokens.at(-1);
    if (!this.#wantsOperand && isWord(token) && binary.has(text)) token.kind = 'operator';
    const isInfix = token.kind === 'operator' && (text === ')' || binary.has(text));
    if (last && isWord(last) && unary.has(last.text) && !isInfix && kind !== 'unknown') {
      last.kind = 'operator';
      this.#wantsOperand = true;
    }
    if (kind === 'bounds' && last?.kind === 'operator' && !/[()]/.test(last.text) && !last.bounds) {
      last.bounds = token;
      return;
    }
    if (token.kind === 'operator') this.#depth += Number(text === '(') - Number(text === ')');
    this.#wantsOperand = token.kind === 'operator' && text !== ')';
    this.tokens.push(token);
  };
}

/** An atom without quotes. */
const isWord = ({ kind, text, start, end }: Token) =>
  kind === 'atom' && end - start === text.length;
