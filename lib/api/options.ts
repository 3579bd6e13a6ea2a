import { argumentError, describe, MuskitError } from '../errors.js';
import type { Caller, Controls } from '../runtime/job.js';
import type { Progress } from '../runtime/protocol.js';
import type { Kind } from '../subsets/findings.js';
import {
  ALGORITHMS,
  KINDS,
  ROTATION_NAMES,
  SOLVERS,
  type EnumerationAlgorithm,
  type MusAlgorithm,
  type RotationName,
  type Settings,
  type SmallestAlgorithm,
  type SmallestMcsAlgorithm,
  type SolverName,
} from '../subsets/settings.js';
import type { Literal } from './variables.js';

/** The options of every call that reads or searches. */
export interface JobOptions {
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /**
   * The most bytes that the call may take. Past them it rejects with `ERR_MUSKIT_MEMORY`, and the
   * error's `partial` is what it had found. A run that streams first gives all its results.
   */
  memoryLimit?: number;
  /** In a busy pool, a job computes only while none with a higher priority waits. 0 by default. */
  priority?: number;
}

/** The options of every search, in a problem or in a model. */
export interface TimedOptions extends JobOptions {
  /** Milliseconds after which the call ends normally, with what it has found. */
  timeout?: number;
  /** Called about ten times a second while the search runs. */
  onProgress?: (progress: Progress) => void;
}

/** A choice weighs 1 unless it says otherwise. */
export type Choices<L extends Literal = Literal> = readonly (L | { literal: L; weight?: number })[];

/** What one call may add to a problem, or change in it. */
export interface QuestionOptions {
  /** These literals hold. They appear in no result. */
  assume?: readonly Literal[] | Int32Array;
  /** Further constraints, one a literal, numbered after the problem's own. */
  choices?: Choices;
  /** These of the problem's own constraints always hold. They keep their numbers. */
  hard?: readonly number[] | Int32Array | 'unnamed' | 'all';
}

/** The options of every search for sets. */
export interface SearchOptions extends TimedOptions, QuestionOptions {
  /** The SAT back end. `auto` starts as `minisat`, and gives `cadical` turns in a hard call. */
  solver?: SolverName;
  /**
   * For SMT-LIB: `embedded`, or the name or path of a z3 or a cvc5. By default it is `z3` if that
   * is on the PATH, and else the embedded one.
   */
  smtSolver?: string;
  /** Counts identical constraints once, under the first one's index. */
  dedupe?: boolean;
}

/** Options of {@link findMus}. */
export interface MusOptions extends SearchOptions {
  /** `auto` by default. The others are the published methods, under their own names. */
  algorithm?: MusAlgorithm;
  /** How further criticals are drawn from each model. */
  rotation?: RotationName;
  /** With 2 or more, two threads race with different methods. */
  jobs?: number;
}

/** Options of {@link findMcs}. */
export interface McsOptions extends SearchOptions {
  /** Drops a constraint only if it conflicts with those that are kept before it. */
  ordered?: boolean;
}

/** Options of {@link smallestMcs}. */
export interface SmallestMcsOptions extends SearchOptions {
  /** `auto` by default: MaxSAT on clauses, and hitting sets on any other problem. */
  algorithm?: SmallestMcsAlgorithm;
}

/** Options of {@link smallestMus}. */
export interface SmallestOptions extends SearchOptions {
  /** `auto` by default. The others are the published methods, under their own names. */
  algorithm?: SmallestAlgorithm;
}

/** Options of {@link countSets}. */
export interface CountOptions extends SearchOptions {
  /** `mus` by default. */
  kind?: Kind;
  /** `auto` by default. The others are the published methods, under their own names. */
  algorithm?: EnumerationAlgorithm;
  /** How further criticals are drawn from each model. */
  rotation?: RotationName;
  /** Ends the run after this many sets. */
  limit?: number;
}

/** Options of {@link enumerate}. */
export interface EnumerateOptions extends CountOptions {
  /** Prefers MUSes that overlap least with those before them. Much slower for each MUS. */
  diverse?: boolean;
  /** Threads that share the work. With 1, the same input gives the same sequence of results. */
  jobs?: number;
}

/** A check gives what it expected if the value will not do. */
type Check = (value: unknown) => string | undefined;
export type Checks = Record<string, Check>;

export const oneOf =
  (names: readonly string[]): Check =>
  (value) =>
    names.includes(value as string) ? undefined : `one of ${names.join(', ')}`;
export const wholeNumberFrom =
  (least: number, most = Infinity): Check =>
  (value) =>
    typeof value === 'number' && value === Math.floor(value) && value >= least && value <= most
      ? undefined
      : `a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}`;
export const ofType =
  (type: string): Check =>
  (value) =>
    typeof value === type ? undefined : `a ${type}`;
const algorithmFor = (job: keyof typeof ALGORITHMS) =>
  oneOf([...ALGORITHMS[job].general, ...ALGORITHMS[job].cnf]);

export const JOB_CHECKS = {
  signal: (value) => (value instanceof AbortSignal ? undefined : 'an AbortSignal'),
  memoryLimit: (value) =>
    typeof value === 'number' && value >= 1 ? undefined : 'a number of bytes from 1',
  priority: (value) => (Number.isFinite(value) ? undefined : 'a finite number'),
} satisfies Checks;

export const TIMED_CHECKS = {
  ...JOB_CHECKS,
  timeout: (value) => (typeof value === 'number' && value >= 0 ? undefined : 'milliseconds from 0'),
  onProgress: ofType('function'),
} satisfies Checks;

const isList = (value: unknown) => Array.isArray(value) || value instanceof Int32Array;

export const QUESTION_CHECKS = {
  assume: (value) => (isList(value) ? undefined : 'an array of literals'),
  choices: (value) => (isList(value) ? undefined : 'an array of literals'),
  hard: (value) =>
    isList(value) || value === 'unnamed' || value === 'all'
      ? undefined
      : 'an array of indices, "unnamed" or "all"',
} satisfies Checks;

const SEARCH = {
  ...TIMED_CHECKS,
  ...QUESTION_CHECKS,
  solver: oneOf(SOLVERS),
  smtSolver: ofType('string'),
  dedupe: ofType('boolean'),
};
const rotation = oneOf(ROTATION_NAMES);
const jobs = wholeNumberFrom(1);
const COUNT = {
  ...SEARCH,
  kind: oneOf(KINDS),
  algorithm: algorithmFor('enumerate'),
  rotation,
  limit: wholeNumberFrom(1),
};

export const CHECKS = {
  search: SEARCH,
  mus: { ...SEARCH, algorithm: algorithmFor('mus'), rotation, jobs },
  smallest: { ...SEARCH, algorithm: algorithmFor('smallest') },
  mcs: { ...SEARCH, ordered: ofType('boolean') },
  smallestMcs: { ...SEARCH, algorithm: algorithmFor('smallestMcs') },
  count: COUNT,
  enumerate: { ...COUNT, diverse: ofType('boolean'), jobs },
};

/** Throws for an option that is misspelled or has a wrong value. */
export function checkOptions(options: unknown, checks: Checks): void {
  // A signal or a Map in the place of the options would otherwise be ignored.
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw argumentError('options', 'a plain object', options);
  }
  // Inherited options count too.
  for (const name in options as object) {
    const value = (options as Record<string, unknown>)[name];
    if (!Object.hasOwn(checks, name)) {
      const known = Object.keys(checks).sort().join(', ');
      const message = `Unknown option ${describe(name)}; this call takes ${known}`;
      throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
    }
    const expected = value === undefined ? undefined : checks[name]?.(value);
    if (expected) throw argumentError(`option "${name}"`, expected, value);
  }
}

export function settingsOf(options: Partial<Settings>): Settings {
  const { algorithm = 'auto', solver = 'auto', kind = 'mus', rotation, smtSolver } = options;
  const {
    dedupe = false,
    diverse = false,
    counts = false,
    ordered = false,
    wantsModel = false,
  } = options;
  return {
    algorithm,
    solver,
    smtSolver,
    rotation,
    dedupe,
    kind,
    diverse,
    counts,
    ordered,
    wantsModel,
  };
}

/** A symbol, so that a {@link Caller} can travel among a call's options without being one. */
export const CALLER = Symbol('caller');
export type CallerOptions = TimedOptions & { [CALLER]?: Caller };

export function controlsOf(options: CallerOptions): Controls {
  const { timeout, memoryLimit, priority, signal, onProgress } = options;
  return { timeout, memoryLimit, priority, signal, onProgress, ...options[CALLER] };
}

/** Options with some replaced. Inherited ones count too, which a spread would lose. */
export function changed<Options extends object>(options: Options, changes: object): Options {
  const copy = { ...options };
  for (const name in options) copy[name] = options[name];
  return Object.assign(copy, changes);
}
