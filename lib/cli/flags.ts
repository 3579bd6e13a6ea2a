import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Literal } from '../api/variables.js';
import type { StoredQuestion } from '../results/sets/question.js';
import { MOST_THREADS } from '../runtime/pool.js';
import { ALGORITHMS, ROTATION_NAMES, SOLVERS, type SolverName } from '../subsets/settings.js';
import type { Reading } from '../subsets/text-problem.js';

export interface CommonFlags extends StoredQuestion, Reading {
  /** In seconds. */
  timeout?: number;
  /** In bytes. */
  memoryLimit?: number;
  solver: SolverName;
  smtSolver?: string;
  dedupe?: boolean;
  json?: boolean;
  explain?: boolean;
  jobs?: number;
}

export function seconds(text: string): number {
  if (text.trim() === '' || !(Number(text) >= 0)) {
    throw new InvalidArgumentError('Expected a number of seconds.');
  }
  return Number(text);
}

const UNITS = ['', 'K', 'M', 'G', 'T'];

function bytes(text: string): number {
  const [, number, unit = ''] =
    /^(\d+\.?\d*|\.\d+) ?(?:([KMGT])I?)?B?$/.exec(text.toUpperCase()) ?? [];
  const size = Math.floor(Number(number) * 1024 ** UNITS.indexOf(unit));
  if (size >= 1) return size;
  throw new InvalidArgumentError('Expected a number of bytes, or a size such as 512M or 2G.');
}

const wholeNumberUpTo = (most: number) => (text: string) => {
  const value = Number(text);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${most}.`);
};

/** A comma inside brackets, as in `m[1,2]`, is part of a name. */
export const listOf = (text: string, before: string[] = []): string[] => [
  ...before,
  ...text.split(/,(?![^[(]*[\])])/).map((name) => name.trim()),
];

const literals = (text: string, before: Literal[] = []): Literal[] => [
  ...before,
  ...listOf(text).map((word) => (/^-?\d+$/.test(word) ? Number(word) : word)),
];

function hardIds(text: string, before: StoredQuestion['hard'] = []): StoredQuestion['hard'] {
  if ((text === 'all' || text === 'unnamed') && before.length === 0) return text;
  const ids = listOf(text).map((word) => (/^\d+$/.test(word) ? Number(word) : NaN));
  if (Array.isArray(before) && ids.every(Number.isSafeInteger)) return [...before, ...ids];
  throw new InvalidArgumentError('Expected ids such as 1,5, or else unnamed or all alone.');
}

export function algorithmFlag(job: keyof typeof ALGORITHMS): Option {
  const { general, cnf } = ALGORITHMS[job];
  return new Option('--algorithm <name>', 'the method')
    .choices([...general, ...cnf])
    .default('auto');
}

export const rotationFlag = (): Option =>
  new Option('--rotation <kind>', 'how further criticals are drawn from each model').choices(
    ROTATION_NAMES,
  );

export const explainFlag = (): Option =>
  new Option('--explain', "show each result in the file's own words, with lines and names");

export const limitFlag = (): Option =>
  new Option('--limit <n>', 'stop after this many sets').argParser(
    wholeNumberUpTo(Number.MAX_SAFE_INTEGER),
  );

export const memoryLimitFlag = (): Option =>
  new Option('--memory-limit <size>', 'fail past this, keeping what was found: 512M, 2G').argParser(
    bytes,
  );

export const jobsFlag = (): Option =>
  new Option('--jobs <n>', 'the most threads to use (default: 1)').argParser(
    wholeNumberUpTo(MOST_THREADS),
  );

export const smtSolverFlag = (): Option =>
  new Option('--smt-solver <name>', 'embedded, or a z3 or cvc5 (default: z3 if on the PATH)');

/** A command on a formula, with the flags that all of them have. */
export function formulaCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument(
      '<file>',
      'CNF, GCNF, WCNF, OPB, SMT-LIB 2 or LTL, plain or packed; - is standard input',
    )
    .option('--timeout <seconds>', 'stop early, keeping what was found', seconds)
    .addOption(memoryLimitFlag())
    .addOption(new Option('--solver <name>', 'the SAT back end').choices(SOLVERS).default('auto'))
    .addOption(smtSolverFlag())
    .option('--split', 'make each conjunct of an SMT-LIB assertion a constraint')
    .option('--deep-split', 'split through variables, definitions and negations too, and split LTL')
    .option('--check <n>', "the problem at a script's nth check-sat", wholeNumberUpTo(2 ** 31))
    .option('--assume <literals>', 'these hold: numbers or names, as in Motor,-7', literals)
    .option('--choices <literals>', 'further constraints, one a literal', literals)
    .option('--hard <ids>', 'these constraints always hold: 1,5, unnamed or all', hardIds)
    .addOption(jobsFlag())
    .option('--dedupe', "count identical constraints once, under the first one's id")
    .option('--json', 'write JSON Lines instead of text');
}
