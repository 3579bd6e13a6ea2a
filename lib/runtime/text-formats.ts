// The formats other than DIMACS. A reader, and its domain with it, is loaded on first use.

import type { TextInput, TextProblem, TextReader } from '../subsets/text-problem.js';
import { yieldToEventLoop } from './event-loop.js';
import type { Context } from './context.js';

interface TextFormat {
  /** Whether a file that begins so, blanks aside, can be of no other format. */
  isShownBy(head: string): boolean;
  /** Decides where the content does not. */
  fileName: RegExp;
  load(): Promise<TextReader>;
}

const SMT_START = /^(?:;|\(\s*(?:(?:set|declare|define|check|get)-[a-z]|(?:assert|push)[\s(|]))/;

const TEXT_FORMATS = {
  smt2: {
    isShownBy: (head) => SMT_START.test(head),
    fileName: /\.smt2?(\.\w+)?$/i,
    load: async () => (await import('../smt/read.js')).readSmtLib,
  },
  ltl: {
    isShownBy: isLtl,
    fileName: /\.(?:p?ltl|smv)(\.\w+)?$/i,
    load: async () => (await import('../ltl/read.js')).readLtl,
  },
} satisfies Record<string, TextFormat>;

export type TextFormatName = keyof typeof TEXT_FORMATS;

/** A formula of such a format, as it crosses between threads. */
export interface TextData extends TextInput {
  format: TextFormatName;
}

/** Whether the first line that is no comment is a header or a clause. */
function isDimacs(head: string): boolean {
  const first = head.split(/[\r\n]/).find((line) => /^\s*[^c\s]/i.test(line));
  return /^(?:p\s+[gw]?cnf\b|-?\d+\s+-?\d)/i.test(first?.trim() ?? '');
}

/** A line that starts with the word `c` may be a comment of DIMACS, so it is no evidence. */
function isLtl(head: string): boolean {
  if (/^[ \t]*(?:MODULE\s+main\b|LTLSPEC\b|ltl\b\s*\w*\s*\{)/m.test(head)) return true;
  const lines = head.split(/[\r\n]/).filter((line) => !/^\s*(?:#|c\b|$)/i.test(line));
  const first = lines.find((line) => !/^\s*c/i.test(line)) ?? '';
  if (/^\s*(?:[-\d{%]|h\s+-?\d|p\s+\w*cnf|a[ai]g\s+\d)/i.test(first)) return false;
  return lines.some((line) => /[!&|]|->|\b[FGX]+[\s(]|\s[URWM]\s/.test(line));
}

/** Nothing for DIMACS, whose reader also gets every file that no other format claims. */
export function textFormatOf(head: string, file: string): TextFormatName | undefined {
  const names = Object.keys(TEXT_FORMATS) as TextFormatName[];
  const shown = names.find((name) => TEXT_FORMATS[name].isShownBy(head));
  const named = names.find((name) => TEXT_FORMATS[name].fileName.test(file));
  return shown ?? (named && !isDimacs(head) ? named : undefined);
}

/** OPB is read into clauses, so no job parses it again. */
export function isOpb(head: string, file: string): boolean {
  const content = head.replace(/^[ \t]*\*.*/gm, '').trimStart();
  const start =
    /^(?:(?:min|max|soft):|[+-]? *\d+\s+~?[a-z_][^;]*?[<>=]\s*[+-]?\d+\s*(?:;|[\r\n]))/i;
  const isShown = /^\*\s*#variable=/.test(head) || (start.test(content) && content.includes(';'));
  const isNamed = /\.opb(\.\w+)?$/i.test(file);
  return isNamed || isShown ? textFormatOf(content, '') === undefined && !isDimacs(content) : false;
}

/** For a reader to await every few milliseconds. */
export const pauseFor = (context: Context<unknown>) => async (): Promise<void> => {
  await yieldToEventLoop();
  context.beat();
};

export async function parseText(data: TextData, context: Context<unknown>): Promise<TextProblem> {
  return (await TEXT_FORMATS[data.format].load())(data, pauseFor(context));
}
