import { describe, ParseError } from '../errors.js';
import { Lines } from '../input/lines.js';
import { endOfToken, skipGap, UNCLOSED, unquote } from './sexp.js';

/** A few milliseconds of work. */
export const TOKENS_PER_PAUSE = 1 << 14;

const PLAIN_ATOM = /^(?::?[\w~!@$%^&*+=<>.?/,-]+|#x[\da-fA-F]+|#b[01]+)$/;

/**
 * Solvers differ on what is not standard. Refusing it makes them cut the text into the same tokens
 * as we do, so that no command can hide inside another.
 */
function flawOf(atom: string): string | undefined {
  if (atom.includes('\uFFFD')) return 'this is not UTF-8; save the file as UTF-8';
  if (atom.includes('\0')) return 'a NUL character cannot be part of a string or a symbol';
  if (atom.startsWith('|')) {
    return atom.includes('\\') ? 'a quoted symbol cannot hold a backslash' : undefined;
  }
  if (atom.startsWith('"') || PLAIN_ATOM.test(atom)) return undefined;
  return `found ${describe(atom)}, which is no symbol or number; other characters need bars, as in |a'|`;
}

/** Gives the text to print for a token. */
export type Spelling = (token: number) => string;

/** An SMT-LIB file as a flat list of tokens. An expression goes by its first token's number. */
export class Tokens {
  count = 0;
  /** Called every few milliseconds while printing, to stop that by throwing. */
  beat?: () => void;
  #printed = 0;
  /** For each token: where it starts and ends, and the token after its expression. */
  #cells = new Int32Array(3 * 1024);
  readonly #lines: Lines;

  private constructor(
    private readonly text: string,
    readonly file: string,
  ) {
    this.#lines = new Lines(text);
  }

  /** Throws unless all parentheses and quotations are closed. */
  static async of(text: string, file: string, pause: () => Promise<void>): Promise<Tokens> {
    const tokens = new Tokens(text, file);
    const open: number[] = [];
    for (let start = skipGap(text, 0); start < text.length;) {
      const end = endOfToken(text, start);
      const token = tokens.#add(start, end);
      if (end === UNCLOSED) tokens.fail(token, `this ${text.charAt(start)} is never closed`);
      if (text[start] === '(') open.push(token);
      if (text[start] === ')') {
        const opening = open.pop() ?? tokens.fail(token, 'this ")" closes nothing');
        tokens.#cells[3 * opening + 2] = token + 1;
      }
      if (tokens.count % TOKENS_PER_PAUSE === 0) await pause();
      start = skipGap(text, end);
    }
    if (open[0] !== undefined) tokens.fail(open[0], 'this "(" is never closed');
    return tokens;
  }

  at(token: number): string {
    return this.text.slice(this.#start(token), this.#end(token));
  }

  symbolAt(token: number): string {
    return unquote(this.at(token));
  }

  isList(expression: number): boolean {
    return this.text[this.#start(expression)] === '(';
  }

  /** The token after the whole expression. */
  after(expression: number): number {
    return this.#cells[3 * expression + 2] ?? this.count;
  }

  /** The expressions in a list; none in an atom. */
  itemsOf(expression: number): number[] {
    const items = [];
    const last = this.after(expression) - 1;
    for (let item = expression + 1; item < last; item = this.after(item)) items.push(item);
    return items;
  }

  /** Throws if an atom is not one that every solver reads alike. */
  check(token: number): void {
    const flaw = flawOf(this.at(token));
    if (flaw) this.fail(token, flaw);
  }

  /** An expression as it was written. */
  sourceOf(expression: number): string {
    return this.text.slice(this.#start(expression), this.#end(this.after(expression) - 1));
  }

  /** An expression without its comments and layout, and without the `hidden` tokens. */
  print(expression: number, hidden?: ReadonlySet<number>, spell?: Spelling): string {
    const words = [];
    for (let token = expression, end = this.after(token), last = '('; token < end; token++) {
      if (++this.#printed % TOKENS_PER_PAUSE === 0) this.beat?.();
      if (hidden?.has(token)) continue;
      const word = spell ? spell(token) : this.at(token);
      if (last !== '(' && word !== ')') words.push(' ');
      words.push((last = word));
    }
    return words.join('');
  }

  placeOf(token: number): { line: number; column: number } {
    return this.#lines.placeOf(this.#start(token));
  }

  fail(token: number, reason: string): never {
    const { line, column } = this.placeOf(token);
    throw new ParseError(reason, this.file, line, column);
  }

  #start(token: number): number {
    return this.#cells[3 * token] ?? 0;
  }

  #end(token: number): number {
    return this.#cells[3 * token + 1] ?? 0;
  }

  #add(start: number, end: number): number {
    const place = 3 * this.count;
    if (place === this.#cells.length) {
      const larger = new Int32Array(2 * place);
      larger.set(this.#cells);
      this.#cells = larger;
    }
    this.#cells[place] = start;
    this.#cells[place + 1] = end;
    this.#cells[place + 2] = this.count + 1;
    return this.count++;
  }
}
