// OPB, the format of the pseudo-Boolean competitions: `+2 x1 -1 ~x2 >= 1 ;`.

import { describe, ParseError } from '../errors.js';
import {
  idleFlagWarnings,
  type ConstraintSource,
  type TextInput,
} from '../subsets/text-problem.js';
import { LARGEST_SUM, RuleEncoder } from './encoder.js';
import { totalOf, type Term } from './gates.js';

/** A few milliseconds of work. */
const TOKENS_BETWEEN_PAUSES = 4096;
/** Leaves numbers for the variables of the encoding. */
const LARGEST_NUMBER = 2 ** 30;

const TOKEN = /[<>]=?|=|;|(?:min|max|soft):|(?:[+-]\s*)?\d+(?![\d.])|~?[A-Za-z_][\w.[\]]*|\S+/g;
const LITERAL = /^~?[A-Za-z_][^:]*$/;
const NUMBER = /^[+-]?\s*\d+$/;

interface Token {
  text: string;
  line: number;
  column: number;
}

function* tokensOf(text: string): Generator<Token> {
  for (const [place, content] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*\*/.test(content)) continue;
    for (const { 0: word, index } of content.matchAll(TOKEN)) {
      yield { text: word, line: place + 1, column: index + 1 };
    }
  }
}

/** `x7` is variable 7. In a file with any other names, they count in the order of their first use. */
async function numbersOf(text: string, pause: () => Promise<void>): Promise<Map<string, number>> {
  const names = new Set<string>();
  let count = 0;
  for (const { text: word } of tokensOf(text)) {
    if (++count % TOKENS_BETWEEN_PAUSES === 0) await pause();
    if (LITERAL.test(word)) names.add(word.replace(/^~/, ''));
  }
  const digitsOf = (name: string) => Number(/^x([1-9]\d*)$/.exec(name)?.[1]);
  const areStandard = [...names].every((name) => digitsOf(name) <= LARGEST_NUMBER);
  return new Map(Array.from(names, (name, i) => [name, areStandard ? digitsOf(name) : i + 1]));
}

export async function readOpb({ file, text, ...reading }: TextInput, pause: () => Promise<void>) {
  const numbers = await numbersOf(text, pause);
  const encoder = new RuleEncoder([...numbers.values()].reduce((a, b) => Math.max(a, b), 0));
  const sources: ConstraintSource[] = [];
  const warnings = idleFlagWarnings(file, 'OPB', reading);
  const fail = ({ line, column }: Token, reason: string): never => {
    throw new ParseError(reason, file, line, column);
  };

  let statement: Token[] = [];
  let count = 0;
  for (const token of tokensOf(text)) {
    if (++count % TOKENS_BETWEEN_PAUSES === 0) await pause();
    statement.push(token);
    if (token.text !== ';') continue;
    const [{ text: first, line, column } = token] = statement;
    if (first === 'min:' || first === 'max:') {
      warnings.push(`${file}:${line}: the objective is ignored`);
    } else {
      encoder.require(gateOf(statement, numbers, encoder, fail), 1);
      sources.push({ line, column, text: statement.map((each) => each.text).join(' ') });
      await pause();
    }
    statement = [];
  }
  const last = statement.at(-1);
  if (last) fail(last, 'the last constraint has no ";"; was the file cut short?');
  if (sources.length === 0) warnings.push(`${file}: there is no constraint`);
  const variables = Array.from(numbers, ([name, number]): [number, string] => [number, name]);
  return { ...encoder.snapshot(), variables, sources, warnings };
}

/** The statement ends with its semicolon. Literals side by side are a product. */
function gateOf(
  statement: Token[],
  numbers: ReadonlyMap<string, number>,
  encoder: RuleEncoder,
  fail: (token: Token, reason: string) => never,
): number {
  let place = 0;
  const next = () => statement[place] as Token;
  const take = (pattern: RegExp, expected: string): string => {
    const { text } = next();
    if (!pattern.test(text)) fail(next(), `expected ${expected}, found ${describe(text)}`);
    place++;
    return text;
  };
  const takeNumber = (expected: string) => Number(take(NUMBER, expected).replace(/\s/g, ''));
  if (next().text === 'soft:') fail(next(), 'this is WBO, which muskit does not read; use WCNF');

  const terms: Term[] = [];
  while (!/^[<>=]/.test(next().text)) {
    const weight = takeNumber('a whole number, or one of >=, = and <=');
    const factors = [];
    do {
      const word = take(LITERAL, 'a variable');
      factors.push((word.startsWith('~') ? -1 : 1) * (numbers.get(word.replace(/^~/, '')) ?? 0));
    } while (LITERAL.test(next().text));
    terms.push([encoder.all(factors), weight]);
  }
  const relation = take(/^[<>=]/, 'a relation');
  const bound = takeNumber('a whole number');
  take(/^;$/, '";"');
  if (totalOf(terms) + Math.abs(bound) >= LARGEST_SUM) {
    fail(statement[0] as Token, 'the numbers of this constraint add up to 2^51 or more');
  }
  if (relation === '=') return encoder.exactly(terms, bound);
  if (relation.startsWith('>')) return encoder.atLeast(terms, relation === '>' ? bound + 1 : bound);
  return encoder.atMost(terms, relation === '<' ? bound - 1 : bound);
}
