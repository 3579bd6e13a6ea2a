import { BINARY, UNARY } from './operators.js';

export interface Token {
  kind: 'operator' | 'constant' | 'atom' | 'unknown' | 'end';
  /** An atom's is without its quotes. */
  text: string;
  /** In the line, from 0. */
  offset: number;
  /** The whole word, if this atom is what was left of it after leading F, G and X. */
  word?: string;
}

const SYMBOLS = ['(', ')', ...UNARY.keys(), ...BINARY.keys()]
  .filter((spelling) => !/\w/.test(spelling))
  .sort((a, b) => b.length - a.length)
  .map((spelling) => spelling.replace(/[\\^|()[\]]/g, '\\$&'));

const TOKEN = new RegExp(`\\s*(?:(${SYMBOLS.join('|')})|([\\w.]+)|"([^"]*)"|(#|$)|([^]))`, 'uy');
const CONSTANT = /^(?:[01]|true|false)$/i;

/** The tokens of a line from this offset. The last is its end, or the start of its comment. */
export function* tokensOf(line: string, start: number): Generator<Token> {
  for (let position = start; ;) {
    TOKEN.lastIndex = position;
    const [whole = '', symbol, word, quoted, , other] = TOKEN.exec(line) ?? [];
    const offset = position + whole.length - whole.trimStart().length;
    position += whole.length;
    if (symbol !== undefined) yield { kind: 'operator', text: symbol, offset };
    else if (word !== undefined) yield* partsOf(word, offset);
    else if (quoted !== undefined) yield { kind: 'atom', text: quoted, offset };
    else if (other !== undefined) yield { kind: 'unknown', text: other, offset };
    else {
      yield { kind: 'end', text: '', offset };
      return;
    }
  }
}

/** As in Spot, `GFa` is `G F a`, while `F1` is an atom. */
function* partsOf(word: string, offset: number): Generator<Token> {
  let start = 0;
  const isConstant = () => word.length - start <= 5 && CONSTANT.test(word.slice(start));
  while (/^[FGX](?![\d.])/.test(word.slice(start, start + 2)) && !isConstant()) {
    yield { kind: 'operator', text: word.charAt(start), offset: offset + start++ };
  }
  const text = word.slice(start);
  if (text === '') return;
  let kind: Token['kind'] = /^[\d.]/.test(text) ? 'unknown' : 'atom';
  if (isConstant()) kind = 'constant';
  if (BINARY.has(text)) kind = 'operator';
  yield { kind, text, offset: offset + start, ...(start > 0 && { word }) };
}
