// S-expressions as solvers print them. Nothing here recurses, so any depth is safe.

/** An atom as it was written, with the bars of a symbol or the quotes of a string; or a list. */
export type Sexp = string | Sexp[];

/** What {@link endOfToken} gives for a string or a quoted symbol that is never closed. */
export const UNCLOSED = -1;

const GAP = /\s+|;[^\r\n]*/y;
const PLAIN_ATOM = /[^\s()";|]+/y;

/** The first place from `start` on that is neither blank nor in a comment. */
export function skipGap(text: string, start: number): number {
  let place = start;
  for (GAP.lastIndex = place; GAP.test(text);) place = GAP.lastIndex;
  return place;
}

/** The place after the parenthesis or atom that begins at `start`. */
export function endOfToken(text: string, start: number): number {
  const first = text[start];
  if (first === '(' || first === ')') return start + 1;
  if (first !== '|' && first !== '"') {
    PLAIN_ATOM.lastIndex = start;
    PLAIN_ATOM.test(text);
    return PLAIN_ATOM.lastIndex;
  }
  for (let place = start + 1; ; place++) {
    place = text.indexOf(first, place) + 1;
    if (place === 0) return UNCLOSED;
    // In a string, two quotes stand for one.
    if (first === '|' || text[place] !== '"') return place;
  }
}

/** All the expressions of a text. Throws a `SyntaxError` unless they are whole. */
export function parseSexps(text: string): Sexp[] {
  const outer: Sexp[][] = [];
  let list: Sexp[] = [];
  for (let start = skipGap(text, 0); start < text.length;) {
    const end = endOfToken(text, start);
    if (end === UNCLOSED) throw new SyntaxError('a quotation is not closed');
    if (text[start] === '(') {
      outer.push(list);
      list.push((list = []));
    } else if (text[start] === ')') {
      const parent = outer.pop();
      if (!parent) throw new SyntaxError('a ")" closes nothing');
      list = parent;
    } else {
      list.push(text.slice(start, end));
    }
    start = skipGap(text, end);
  }
  if (outer.length > 0) throw new SyntaxError('a "(" is not closed');
  return list;
}

/** An expression as text that a solver reads back. */
export function printSexp(sexp: Sexp): string {
  if (typeof sexp === 'string') return sexp;
  let text = '';
  let isFirst = true;
  const waiting: Sexp[] = [sexp];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (!isFirst && next !== ')') text += ' ';
    isFirst = typeof next !== 'string';
    if (typeof next === 'string') {
      text += next;
    } else {
      text += '(';
      waiting.push(')');
      for (const item of next.toReversed()) waiting.push(item);
    }
  }
  return text;
}

/** A symbol without its bars: `|x|` and `x` are one symbol, and solvers print either. */
export function unquote(symbol: string): string {
  return symbol.startsWith('|') ? symbol.slice(1, -1) : symbol;
}
