import type { ILexingResult, TokenType } from 'chevrotain';
import { createToken, Lexer } from './toolkit.js';

const vocabulary: TokenType[] = [];

/** Earlier tokens are tried first. The label is what messages call the token. */
function token(label: string, pattern: RegExp | string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name: `T${vocabulary.length}`, label, pattern, categories });
  vocabulary.push(type);
  return type;
}
const category = (label: string): TokenType => token(label, Lexer.NA);
const symbol = (text: string, ...categories: TokenType[]): TokenType =>
  token(`"${text}"`, text, ...categories);
const keyword = (word: string, ...categories: TokenType[]): TokenType =>
  token(`"${word}"`, new RegExp(`${word}(?![\\w~!])`), ...categories);
function skip(pattern: RegExp): void {
  token('a comment', pattern).GROUP = Lexer.SKIPPED;
}

export const Infix = category('an operator');
export const Prefix = category('an operator');
export const Literal = category('a value');
export const Cast = category('a cast');
export const TypeName = category('a type');

skip(/\s+/);
export const Property = symbol('--%PROPERTY');
export const Main = symbol('--%MAIN');
export const Ivc = symbol('--%IVC');
export const Realizable = symbol('--%REALIZABLE');
// Other dialects' annotations look like comments. No rule takes them, so they are never skipped.
token('an annotation', /--%\w*|--!\s?(?:PROPERTY|MAIN)|(?:\(\*|\/\*|--)@\s*contract\b/);
// These are comments to JKind, but were meant for some tool: a part of a contract, or an annotation
// that is misspelled. They are set aside for a warning.
export const FALSE_ANNOTATIONS = 'falseAnnotations';
const CLAUSE = '@[ \\t]*(?:requires?|ensures?|assumes?|guarantees?|mode|import)\\b';
const DIRECTIVE = '[%!@][ \\t]*(?:PROPERTY|MAIN|IVC|REALIZABLE)\\b';
const MEANT = `[ \\t]*(?:${CLAUSE}|${DIRECTIVE})`;
token('a comment', new RegExp(`--${MEANT}[^\\n\\r]*|\\(\\*${MEANT}[^]*?\\*\\)`)).GROUP =
  FALSE_ANNOTATIONS;
skip(/--[^\n\r]*/);
skip(/\(\*[^]*?\*\)/);
token('a comment', /\(\*|\/\*/);

for (const text of ['->', '=>', '<=', '>=', '<>', '<', '>', '+', '*', '/']) symbol(text, Infix);
for (const word of ['div', 'mod', 'and', 'or', 'xor']) keyword(word, Infix);
for (const word of ['pre', 'not']) keyword(word, Prefix);
for (const word of ['true', 'false']) keyword(word, Literal);
export const Minus = symbol('-', Infix, Prefix);
export const Equals = symbol('=', Infix);
export const Becomes = symbol(':=');
export const Colon = symbol(':');
export const Semicolon = symbol(';');
export const Comma = symbol(',');
export const Dot = symbol('.');
export const Open = symbol('(');
export const Close = symbol(')');
export const OpenBracket = symbol('[');
export const CloseBracket = symbol(']');
export const OpenBrace = symbol('{');
export const CloseBrace = symbol('}');

keyword('bool', TypeName);
keyword('real', TypeName, Cast);
keyword('floor', Cast);
export const Int = keyword('int', TypeName);
export const Assert = keyword('assert');
export const Condact = keyword('condact');
export const Const = keyword('const');
export const Else = keyword('else');
export const Enum = keyword('enum');
export const Function = keyword('function');
export const If = keyword('if');
export const Let = keyword('let');
export const Node = keyword('node');
export const Of = keyword('of');
export const Returns = keyword('returns');
export const Struct = keyword('struct');
export const Subrange = keyword('subrange');
export const Tel = keyword('tel');
export const Then = keyword('then');
export const Type = keyword('type');
export const Var = keyword('var');

export const Identifier = token('a name', /[a-zA-Z_~!][\w~!]*/, TypeName);
token('a number', /\d+(?:\.\d*)?[eE][-+]?\d+(?![\w~!])|\d+\.(?![\d.])/);
export const Decimal = token('a real number', /\d+\.\d+/, Literal);
export const Integer = token('an integer', /\d+/, Literal);

export const VOCABULARY: TokenType[] = vocabulary;

/** Indexing the tokens by their first character takes longer than reading a shorter text. */
const LONG_TEXT = 20_000;

export function tokenize(content: string): ILexingResult {
  return new Lexer(VOCABULARY, {
    positionTracking: 'onlyOffset',
    recoveryEnabled: false,
    skipValidations: true,
    safeMode: content.length < LONG_TEXT,
  }).tokenize(content);
}
