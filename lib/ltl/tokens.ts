import { MuskitError, ParseError } from '../errors.js';
import { Lines } from '../input/lines.js';
import type { Dialect } from './dialects.js';

export interface Token {
  kind: 'operator' | 'constant' | 'atom' | 'comparison' | 'bounds' | 'unknown' | 'end';
  /** An atom's is without its quotes. */
  text: string;
  /** Offsets in the file. */
  start: number;
  end: number;
  /** The whole word, if this atom is what was left of it after leading F, G and X. */
  word?: string;
  /** Of a comparison. */
  sides?: [left: string, relation: string, right: string];
  /** The brackets that follow an operator. */
  bounds?: Token;
}

/** A few milliseconds of work. */
export const TOKENS_BETWEEN_PAUSES = 4096;
/** Far beyond what can be decided, and below what a Map can hold. */
const MOST_TOKENS = 4_000_000;

export const CONSTANT = /^(?:[01]|true|false)$/i;

function tokenPattern({ unary, binary, word, comment, isSpot }: Dialect): RegExp {
  const symbols = ['(', ')', ...unary.keys(), ...binary.keys()]
    .filter((spelling) => !/\w/.test(spelling))
    .sort((a, b) => b.length - a.length)
    .map((spelling) => spelling.replace(/[\\^|()[\]]/g, '\\$&'));
  const blank = isSpot ? '[ \\t]*' : '\\s*';
  const side = `(-?\\d[\\d.]*[eE][+-]\\d+|-\\d[\\w.]*|${word})`;
  const kinds = [
    `(${isSpot ? `${comment}|(?=[\\r\\n])|` : ''}$)`,
    `${side}${blank}([<>=!]=|[<>=])${blank}${side}`,
    `(${symbols.join('|')})`,
    `(${word})`,
    '"([^"\\r\\n]*)"',
    '(\\[[^\\][\\r\\n]{1,40}\\])',
    '[^]',
  ];
  return new RegExp(kinds.join('|'), 'uy');
}

/** Cuts a file into tokens, and knows where each offset is. */
export class Scanner {
  position = 0;
  #count = 0;
  readonly #token: RegExp;
  readonly #gap: RegExp;
  readonly lines: Lines;

  constructor(
    readonly text: string,
    readonly file: string,
    readonly dialect: Dialect,
    private readonly pause: () => Promise<void>,
  ) {
    this.#token = tokenPattern(dialect);
    this.#gap = new RegExp(dialect.isSpot ? '[^\\S\\r\\n]+' : `\\s+|${dialect.comment}`, 'y');
    this.lines = new Lines(text);
  }

  /** Moves past blanks, and says whether the file goes on. */
  hasMore(): boolean {
    for (this.#gap.lastIndex = this.position; this.#gap.test(this.text);) {
      this.position = this.#gap.lastIndex;
    }
    return this.position < this.text.length;
  }

  /** What a sticky pattern matches after any blanks. The scanner moves past it. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    this.hasMore();
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text) ?? undefined;
    this.position += match?.[0].length ?? 0;
    return match;
  }

  /** Hands out tokens up to an `end`, or the first that `isEnd` takes for one, and gives that. */
  async read(take: (token: Token) => void, isEnd?: (token: Token) => boolean): Promise<Token> {
    for (;;) {
      for (const token of this.#next()) {
        if (++this.#count % TOKENS_BETWEEN_PAUSES === 0) await this.pause();
        if (this.#count > MOST_TOKENS) {
          throw new MuskitError('ERR_MUSKIT_LIMIT', `${this.file}: has over ${MOST_TOKENS} tokens`);
        }
        if (isEnd?.(token)) token.kind = 'end';
        if (token.kind === 'end') return token;
        take(token);
      }
    }
  }

  fail(offset: number, reason: string): never {
    const { line, column } = this.lines.placeOf(offset);
    throw new ParseError(reason, this.file, line, column);
  }

  #next(): Iterable<Token> {
    const [text = '', ending, left, relation = '', right = '', symbol, word, quoted, bounds] =
      this.match(this.#token) ?? [];
    const [start, end] = [this.position - text.length, this.position];
    if (ending !== undefined) return [{ kind: 'end', text: '', start, end }];
    if (left !== undefined)
      return [{ kind: 'comparison', text, start, end, sides: [left, relation, right] }];
    if (word !== undefined) return this.#partsOf(word, start);
    if (quoted !== undefined) return [{ kind: 'atom', text: quoted, start, end }];
    return [{ kind: symbol ? 'operator' : bounds ? 'bounds' : 'unknown', text, start, end }];
  }

  /** As in Spot, `GFa` is `G F a`, while `F1` is an atom. */
  *#partsOf(word: string, offset: number): Generator<Token> {
    const { unary, binary, isSpot } = this.dialect;
    let cut = 0;
    const isConstant = () => word.length - cut <= 5 && CONSTANT.test(word.slice(cut));
    for (; isSpot && /^[FGX](?![\d.])/.test(word.slice(cut, cut + 2)) && !isConstant(); cut++) {
      yield {
        kind: 'operator',
        text: word.charAt(cut),
        start: offset + cut,
        end: offset + cut + 1,
      };
    }
    const text = word.slice(cut);
    if (text === '') return;
    let kind: Token['kind'] = /^[\d.]/.test(text) ? 'unknown' : 'atom';
    if (isConstant()) kind = 'constant';
    if ((unary.get(text) ?? binary.get(text))?.isAlsoAtom === false) kind = 'operator';
    yield {
      kind,
      text,
      start: offset + cut,
      end: offset + word.length,
      word: cut > 0 ? word : undefined,
    };
  }
}
