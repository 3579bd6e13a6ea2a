import type { DimacsNotes } from '../cnf/clause-texts.js';
import type { CnfData } from '../cnf/data.js';
import type { CnfFile } from '../cnf/read.js';
import { MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import { countOf, unpackSources } from '../runtime/sources.js';
import { startJob } from '../runtime/start.js';
import type { TextFile } from '../runtime/tasks/files.js';
import type { TextData, TextFormatName } from '../runtime/text-formats.js';
import type { ConstraintSource } from '../subsets/text-problem.js';
import {
  checkOptions,
  controlsOf,
  JOB_CHECKS,
  ofType,
  type CallerOptions,
  type JobOptions,
} from './options.js';

/** What {@link readFormula} gives. It never changes, and can serve any number of calls at once. */
export interface Formula {
  readonly format: 'cnf' | 'gcnf' | 'wcnf' | TextFormatName;
  /** The number of constraints: clauses, GCNF's groups, WCNF's soft clauses, or assertions. */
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
}

/** Options of {@link readFormula}. */
export interface ReadOptions extends JobOptions {
  /** What messages call the input. Its ending tells the format where the content cannot. */
  name?: string;
  /** In SMT-LIB, makes each conjunct of an assertion a constraint, also under `let`. */
  split?: boolean;
}

type Hashed = Pick<Formula, 'sha256'>;
type Content = { cnf: CnfData } | { text: TextData };

const contents = new WeakMap<object, Content>();

const dimacsNotes = new WeakMap<object, DimacsNotes>();

export const notesOf = (formula: object): DimacsNotes | undefined => dimacsNotes.get(formula);

export function contentOf(formula: object): Content | undefined {
  return contents.get(formula);
}

/** The clauses of a formula that has them. */
export function dataOf(formula: object): CnfData | undefined {
  const content = contents.get(formula);
  return content && 'cnf' in content ? content.cnf : undefined;
}

/** Reads CNF, GCNF, WCNF, SMT-LIB 2 or LTL, plain or packed (gzip, xz, lzma, bzip2, zstd). */
export async function readFormula(source: Source, options: ReadOptions = {}): Promise<Formula> {
  checkOptions(options, { ...JOB_CHECKS, name: ofType('string'), split: ofType('boolean') });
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
  const inputs = [{ file: name, split: options.split, skipsHash: options.skipsHash }];
  const plan = { task: 'read', inputs, stream: chunks, isExpendable: true } as const;
  const file = await startJob(plan, controlsOf(options)).result(({ value }) => value);
  return file && ('data' in file ? fromCnf(file) : fromText(file));
}

function fromCnf({ data, notes, ...fields }: CnfFile & Hashed): Formula {
  const formula = Object.freeze({ ...fields, size: data.size });
  contents.set(formula, { cnf: data });
  dimacsNotes.set(formula, notes);
  return formula;
}

function fromText({ text, sources: packed, ...fields }: TextFile & Hashed): Formula {
  const { format, split } = text;
  let sources: ConstraintSource[] | undefined;
  const formula = Object.freeze({
    format,
    size: countOf(packed),
    names: packed.names,
    ...fields,
    ...(split && format === 'smt2' && { split }),
    get sources() {
      return (sources ??= unpackSources(packed));
    },
  });
  contents.set(formula, { text });
  return formula;
}
