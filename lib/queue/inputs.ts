// Formulas and models as bytes: a line of JSON, then the content. A worker reads them through the
// public API, and so checks them as it would any other input.

import type { Group } from '../api/clauses.js';
import { readFormula } from '../api/formula.js';
import { readModel, type Model } from '../api/model.js';
import { asProblem, type Prepared } from '../api/prepared.js';
import { prepare, type Problem } from '../api/problem.js';
import { HARD } from '../native/types.js';
import { MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import type { Thresholds } from '../rules/gates.js';
import { readingOf, type Reading } from '../subsets/text-problem.js';
import { queueError } from './errors.js';

export type Input = Problem | Model;

type Header =
  | {
      type: 'clauses';
      size: number;
      literals: number;
      owners: number;
      thresholds?: Record<keyof Thresholds, number[]>;
    }
  | ({ type: 'text'; size: number; format: string } & Reading)
  | { type: 'model'; format: string };

/** The longest value that Redis takes unless it is told otherwise. */
const MOST_BYTES = 512 * 2 ** 20;
/** A worker makes an object for each group, also for one that has no clause. */
const MOST_GROUPS = 10_000_000;

function checkLength(bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new MuskitError('ERR_MUSKIT_LIMIT', 'An input of over 512 MB cannot cross the queue');
}

function checkGroups(size: number): void {
  if (size <= MOST_GROUPS) return;
  const message = `A formula of over ${MOST_GROUPS} groups cannot cross the queue`;
  throw new MuskitError('ERR_MUSKIT_LIMIT', message);
}

function pack(header: Header, ...content: ArrayBufferView[]): Buffer {
  const line = Buffer.from(`${JSON.stringify(header)}\n`);
  checkLength(content.reduce((sum, { byteLength }) => sum + byteLength, line.length));
  const pieces = content.map(
    (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength),
  );
  return Buffer.concat([line, ...pieces]);
}

export function packProblem({ subject, size }: Prepared): Buffer {
  if ('oracle' in subject) {
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', 'An oracle is code, which cannot cross the queue');
  }
  if ('text' in subject) {
    const { format, text } = subject.text;
    const reading = readingOf(subject.text);
    return pack({ type: 'text', size, format, ...reading }, Buffer.from(text));
  }
  const { literals, owners, weights } = subject.cnf;
  if (owners.length > 0) checkGroups(size);
  const lengths = { literals: literals.length, owners: owners.length };
  const thresholds = subject.thresholds && {
    gates: Array.from(subject.thresholds.gates),
    roots: Array.from(subject.thresholds.roots),
    hardRoots: Array.from(subject.thresholds.hardRoots),
  };
  return pack({ type: 'clauses', size, ...lengths, thresholds }, literals, owners, weights);
}

export const packModel = ({ format }: Model, file: Buffer): Buffer =>
  pack({ type: 'model', format }, file);

export async function readWhole(source: Source): Promise<{ name: string; bytes: Buffer }> {
  const { name, chunks } = openSource(source);
  const pieces = [];
  let length = 0;
  for await (const chunk of chunks) {
    checkLength((length += chunk.length));
    pieces.push(chunk);
  }
  return { name, bytes: Buffer.concat(pieces) };
}

export async function unpack(
  bytes: Buffer,
  controls: { signal: AbortSignal; memoryLimit?: number },
): Promise<Input> {
  const start = bytes.indexOf('\n') + 1;
  const header = JSON.parse(bytes.toString('utf8', 0, start)) as Header;
  const content = bytes.subarray(start);
  if (header.type === 'clauses') {
    return withThresholds(unpackClauses(header, new Uint8Array(content).buffer), header.thresholds);
  }
  // The name only tells the format, and is never opened.
  if (header.type === 'model') {
    const name = header.format === 'aiger' ? 'model.aig' : 'model';
    return readModel(content, { name, ...controls });
  }
  const name = `formula.${header.format}`;
  const formula = await readFormula(content, { name, ...readingOf(header), ...controls });
  if (formula.format === header.format && formula.size === header.size) return formula;
  throw queueError(
    'The worker reads the formula otherwise than the client; do their versions differ?',
  );
}

/** They reach the SMT solver as text, so they must be whole numbers and nothing else. */
function withThresholds(problem: Problem, given?: Record<keyof Thresholds, number[]>): Problem {
  if (!given) return problem;
  const prepared = prepare(problem);
  const thresholds = {
    gates: Float64Array.from(given.gates),
    roots: Int32Array.from(given.roots),
    hardRoots: Int32Array.from(given.hardRoots),
  };
  if (thresholds.roots.length !== prepared.size || !thresholds.gates.every(Number.isSafeInteger)) {
    throw queueError('The formula in Redis is damaged');
  }
  return asProblem({}, { ...prepared, subject: { ...prepared.subject, thresholds } }) as Problem;
}

function unpackClauses(header: Header & { type: 'clauses' }, content: ArrayBuffer): Problem {
  const literals = new Int32Array(content, 0, header.literals);
  const owners = new Int32Array(content, literals.byteLength, header.owners);
  const weights = new Float64Array(content.slice(literals.byteLength + owners.byteLength));
  const isPlain = owners.length === 0 && weights.length === 0;
  if (isPlain && literals.length > 0) return literals;

  checkGroups(header.size);
  const hard: Int32Array[] = [];
  const soft = Array.from({ length: header.size }, (_, index) => ({
    clauses: [] as Int32Array[],
    weight: Math.min(weights[index] ?? 1, Number.MAX_SAFE_INTEGER),
  })) satisfies Group[];
  for (let clause = 0, start = 0; start < literals.length; clause++) {
    const end = literals.indexOf(0, start);
    const owner = owners[clause] ?? clause;
    const clauses = owner === HARD ? hard : soft[owner]?.clauses;
    if (end < 0 || !clauses) throw queueError('The formula in Redis is damaged');
    clauses.push(literals.subarray(start, end));
    start = end + 1;
  }
  return { hard, soft };
}
