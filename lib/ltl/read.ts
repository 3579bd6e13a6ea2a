import { MuskitError, ParseError } from '../errors.js';
import type { TextReader } from '../subsets/text-problem.js';
import { Graph } from './graph.js';
import { Misreadings } from './misreadings.js';
import { FormulaParser } from './parser.js';
import { LtlProblem, type Requirement } from './problem.js';
import { tokensOf, type Token } from './tokens.js';

/** A few milliseconds of parsing. */
const TOKENS_BETWEEN_PAUSES = 4096;
/** Far beyond what can be decided, and below what a Map can hold. */
const MOST_TOKENS = 4_000_000;

/**
 * No formula has a colon outside quotes, so all before one is a name. The `#` of `REQ#1` or
 * `Req #1` starts no comment, and the colon of `F[1:3]` ends no name.
 */
const NAME = /^(?:[^:"#[]|(?<=\w)#|(?<=\S\s+)#(?=[\d.]+\s*:)|\[[^\]:]*\])*:/;
const LONGEST_NAME = 1000;

/** Reads one formula a line, in Spot's syntax. */
export const readLtl: TextReader = async ({ file, text, split }, pause) => {
  const graph = new Graph();
  const requirements: Requirement[] = [];
  const misreadings = new Misreadings(file);
  let [number, tokens] = [0, 0];
  const fail = ({ offset }: Token, reason: string): never => {
    throw new ParseError(reason, file, number, offset + 1);
  };
  for (const [, line = ''] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    const label = NAME.exec(line.slice(0, LONGEST_NAME))?.[0] ?? '';
    const parser = new FormulaParser(graph, fail, (outer, inner) => {
      misreadings.noteNesting(outer, inner, number);
    });
    const spelling: string[] = [];
    let start: number | undefined;
    for (const token of tokensOf(line, label.length)) {
      if (++tokens % TOKENS_BETWEEN_PAUSES === 0) await pause();
      if (tokens > MOST_TOKENS) {
        throw new MuskitError('ERR_MUSKIT_LIMIT', `${file}: has over ${MOST_TOKENS} tokens`);
      }
      if (token.kind === 'end' && start === undefined && !label) break;
      start ??= token.offset;
      parser.take(token);
      misreadings.noteToken(token, number);
      spelling.push(token.kind === 'atom' ? `"${token.text}"` : token.text);
      if (token.kind !== 'end') continue;
      const own = line.slice(start, token.offset).trimEnd();
      const name = label.slice(0, -1).trim() || own;
      const source = { line: number, column: start + 1, text: own, name };
      requirements.push({ source, formula: parser.formula, key: spelling.join(' ') });
    }
  }
  const warnings = misreadings.warnings();
  if (requirements.length === 0) warnings.push(`${file}: there is no formula`);
  if (split) {
    const advice = 'each line is one constraint, so give each conjunct a line of its own';
    warnings.push(`${file}: --split has no effect on LTL; ${advice}`);
  }
  return new LtlProblem(graph, requirements, warnings);
};
