// Turns the lexer's and the parser's failures into messages.
import type { IParserErrorMessageProvider, IToken } from 'chevrotain';
import { describe, type ParseError } from '../../errors.js';
import { foreignWord, refusal } from './dialects.js';
import type { Text } from './text.js';

const STARTS: Partial<Record<string, string>> = {
  operand: 'an expression',
  type: 'a type',
  typeDefinition: 'a type',
};

/** The parser's messages say only what it expected. */
export const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) =>
    expected.LABEL === '"tel"' ? 'an equation or "tel"' : (expected.LABEL ?? expected.name),
  buildNotAllInputParsedMessage: () => '"node", "function", "type" or "const"',
  buildNoViableAltMessage: ({ ruleName }) => STARTS[ruleName] ?? 'a name',
  buildEarlyExitMessage: () => 'a name',
};

/** Constructs of other dialects that are made of this dialect's tokens. */
function foreignPhrase(before: string[], found: string): string | undefined {
  const [last, secondLast] = [before.at(-1), before.at(-2)];
  if (secondLast === '--%PROPERTY' && /^[-+*/<>=(]|^(and|or|xor)$/.test(found)) {
    return 'a property that is an expression, not a name,';
  }
  if (last === '--%PROPERTY' && found !== ';') return 'a property that is not a name';
  if (found === 'const' && (last === '(' || last === ';')) return 'a constant parameter or local';
  if (found === 'if' && (last === 'let' || last === ';')) return 'a Kind 2 if block';
  if (found === 'int' && last !== 'of') return 'the cast "int" (write "floor")';
  if (found === '.' && last === '.') return 'an array slice';
  const opener = before.findLast((word) => word === 'node' || word === 'function');
  if (opener === 'function' && /^(let|var)$/.test(found)) return 'a function with a body';
  return undefined;
}

/** `place` is the index of the token, or -1 at the end of the text. */
export function unexpectedToken(
  text: Text,
  tokens: IToken[],
  place: number,
  expected: string,
): ParseError {
  const token = tokens[place];
  if (!token) {
    return text.error(text.content.trimEnd().length, `expected ${expected}, but the file ends`);
  }
  // Another dialect's keyword is a name here, so the mistake may show one token later.
  for (const suspect of [token, tokens[place - 1]]) {
    const reason = suspect && foreignWord(suspect.image);
    if (reason) return text.error(suspect.startOffset, reason);
  }
  const { image, startOffset } = token;
  if (image === '(*') return text.error(startOffset, 'this comment is never closed');
  const before = tokens.slice(0, place).map((earlier) => earlier.image);
  const phrase = foreignPhrase(before, image);
  const reason = phrase ? refusal(phrase) : `expected ${expected}, but found ${describe(image)}`;
  return text.error(startOffset, reason);
}

/** `tokens` are those before the character. */
export function strayCharacter(text: Text, at: number, tokens: IToken[]): ParseError {
  const code = text.content.codePointAt(at) ?? 0;
  const character = String.fromCodePoint(code);
  const previous = tokens.at(-1)?.image ?? '';
  const isPlain = code > 0x20 && code < 0x7f;
  const shown = isPlain
    ? describe(character)
    : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const reason =
    previous === '--%PROPERTY' && character === '"'
      ? refusal('a property with a title')
      : (foreignWord(character) ?? foreignWord(previous) ?? `unexpected character ${shown}`);
  return text.error(at, reason);
}
