import { ClauseTexts, variableNamesOf } from '../cnf/clause-texts.js';
import type { CnfFile } from '../cnf/read.js';
import { MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import { countOf, unpackSources, type PackedSources } from '../runtime/sources.js';
import { startJob } from '../runtime/start.js';
import type { OpbFile, TextFile } from '../runtime/tasks/files.js';
import type { TextFormatName } from '../runtime/text-formats.js';
import { readingOf, type ConstraintSource, type Reading } from '../subsets/text-problem.js';
import {
  checkOptions,
  controlsOf,
  JOB_CHECKS,
  ofType,
  wholeNumberFrom,
  type CallerOptions,
  type JobOptions,
} from './options.js';
import { asProblem, lazily, type Prepared } from './prepared.js';
import { Variables } from './variables.js';

/** What {@link readFormula} gives. It never changes, and can serve any number of calls at once. */
export interface Formula {
  readonly format: 'cnf' | 'gcnf' | 'wcnf' | 'opb' | TextFormatName;
  /** The number of constraints: clauses, GCNF's groups, WCNF's soft clauses, lines, or assertions. */
  readonly size: number;
  /** Of the file's content, after unpacking. */
  readonly sha256: string;
  /** By index, from comments such as `c {3} name`, or from `:named`. */
  readonly names: ReadonlyMap<number, string>;
  /** What was odd about the file, such as a header with the wrong counts. */
  readonly warnings: readonly string[];
  /** By index, each constraint's place and text. The DIMACS formats have none. */
  readonly sources?: readonly ConstraintSource[];
  /** Present if the constraints are conjuncts, as the option `split` asks of SMT-LIB. */
  readonly split?: true;
  /** Present in place of `split` if the option `deepSplit` has cut the constraints. */
  readonly deepSplit?: true;
  /** Present if the option `check` has chosen the problem of an SMT-LIB script. */
  readonly check?: number;
}

/** Options of {@link readFormula}. */
export interface ReadOptions extends JobOptions, Reading {
  /** What messages call the input. Its ending tells the format where the content cannot. */
  name?: string;
}

const READ_CHECKS = {
  ...JOB_CHECKS,
  name: ofType('string'),
  split: ofType('boolean'),
  deepSplit: ofType('boolean'),
  check: wholeNumberFrom(1),
};

type Hashed = Pick<Formula, 'sha256'>;

/** Reads CNF, GCNF, WCNF, OPB, SMT-LIB 2 or LTL, plain or packed (gzip, xz, lzma, bzip2, zstd). */
export async function readFormula(source: Source, options: ReadOptions = {}): Promise<Formula> {
  checkOptions(options, READ_CHECKS);
  const formula = await readUnlessStopped(source, options);
  if (!formula) throw new MuskitError('ERR_MUSKIT_INTERNAL', 'Reading stopped without a cause');
  return formula;
}

/** The command line also has a time-out for reading, and seldom needs the hash. */
export type StoppableRead = ReadOptions & CallerOptions & { skipsHash?: boolean };

export async function readUnlessStopped(
  source: Source,
  options: StoppableRead,
): Promise<Formula | undefined> {
  const { name, chunks } = openSource(source, options.name);
  const inputs = [{ file: name, ...readingOf(options), skipsHash: options.skipsHash }];
  const plan = { task: 'read', inputs, stream: chunks, isExpendable: true } as const;
  const file = await startJob(plan, controlsOf(options)).result(({ value }) => value);
  if (!file) return undefined;
  return 'data' in file ? fromCnf(file) : 'text' in file ? fromText(file) : fromOpb(file);
}

const namesIfAny = (names: ReadonlyMap<number, string>) => (names.size > 0 ? names : undefined);

function fromCnf({ data: cnf, notes, ...fields }: CnfFile & Hashed): Formula {
  const texts = lazily(() => new ClauseTexts(cnf, notes));
  return asProblem(Object.freeze({ ...fields, size: cnf.size }), {
    subject: { cnf },
    size: cnf.size,
    names: namesIfAny(fields.names),
    variables: new Variables('numbers', () => variableNamesOf(notes)),
    describe: (index) => texts().describe(index),
  });
}

function fromText({ text, sources, variables, ...fields }: TextFile & Hashed): Formula {
  const { format, deepSplit } = text;
  const reading = readingOf(format === 'smt2' ? text : { deepSplit }) as Pick<
    Formula,
    keyof Reading
  >;
  const entries = () => variables.map((name, place): [number, string] => [place + 1, name]);
  return withSources({ format, ...fields, ...reading }, sources, {
    subject: { text },
    variables: new Variables('names', entries),
  });
}

function fromOpb({ clauses, sources, variables, ...fields }: OpbFile & Hashed): Formula {
  return withSources({ format: 'opb', ...fields }, sources, {
    subject: clauses,
    variables: new Variables('named numbers', () => variables),
  });
}

function withSources(
  fields: Omit<Formula, 'size' | 'names'>,
  packed: PackedSources,
  content: Pick<Prepared, 'subject' | 'variables'>,
): Formula {
  const [size, { names }] = [countOf(packed), packed];
  const sources = lazily(() => unpackSources(packed));
  const formula = Object.freeze({
    ...{ ...fields, size, names },
    get sources() {
      return sources();
    },
  });
  const describe = (index: number) => sources()[index] as ConstraintSource;
  return asProblem(formula, { ...content, size, names: namesIfAny(names), describe });
}
