import type { CnfData } from '../cnf/data.js';
import type { CnfFile } from '../cnf/read.js';
import { MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import { Job, type Controls } from '../runtime/job.js';
import { checkOptions, ofType, STOPPING } from './options.js';

/** What {@link readFormula} gives. It never changes, and can serve any number of calls at once. */
export interface Formula {
  readonly format: 'cnf' | 'gcnf' | 'wcnf';
  /** The number of constraints: clauses in CNF, groups in GCNF, soft clauses in WCNF. */
  readonly size: number;
  /** Of the file's content, after unpacking. */
  readonly sha256: string;
  /** By index, from comments such as `c {3} name`. */
  readonly names: ReadonlyMap<number, string>;
  /** What was odd about the file, such as a header with the wrong counts. */
  readonly warnings: readonly string[];
}

/** Options of {@link readFormula}. */
export interface ReadOptions {
  /** What messages call the input. A name that ends in `.wcnf` marks a file without a header. */
  name?: string;
  signal?: AbortSignal;
}

const contents = new WeakMap<object, CnfData>();

export function dataOf(formula: object): CnfData | undefined {
  return contents.get(formula);
}

/** Reads CNF, GCNF or WCNF, plain or packed with gzip, xz or bzip2, on a worker thread. */
export async function readFormula(source: Source, options: ReadOptions = {}): Promise<Formula> {
  checkOptions(options, { name: ofType('string'), signal: STOPPING.signal });
  const formula = await readUnlessStopped(
    source,
    { name: options.name },
    { signal: options.signal },
  );
  if (!formula) throw new MuskitError('ERR_MUSKIT_INTERNAL', 'Reading stopped without a cause');
  return formula;
}

export async function readUnlessStopped(
  source: Source,
  { name: label, isLocal, skipsHash }: { name?: string; isLocal?: boolean; skipsHash?: boolean },
  controls: Controls,
): Promise<Formula | undefined> {
  const { name, chunks } = openSource(source, label);
  const job = await new Job(
    { task: 'read', inputs: [{ file: name, skipsHash }], stream: chunks, isLocal },
    controls,
  ).finish();
  const file = job.outcomes[0]?.value;
  return file && formulaOf(file);
}

function formulaOf({ data, ...fields }: CnfFile): Formula {
  const formula = Object.freeze({ ...fields, size: data.size });
  contents.set(formula, data);
  return formula;
}
