import type { CnfData } from '../../cnf/data.js';
import { withQuestion } from '../../cnf/question.js';
import { readCnf, type CnfFile } from '../../cnf/read.js';
import { headOf, readText } from '../../input/text.js';
import { native } from '../../native/addon.js';
import type { Clauses } from '../../session/portfolio.js';
import { hardOf, joined, type Question } from '../../subsets/question.js';
import { union } from '../../subsets/sets.js';
import {
  idleFlagWarnings,
  readingOf,
  type ConstraintSource,
  type Reading,
  type TextInput,
} from '../../subsets/text-problem.js';
import type { Context } from '../context.js';
import { packSources, type PackedSources } from '../sources.js';
import { isOpb, parseText, pauseFor, textFormatOf, type TextData } from '../text-formats.js';
import { readUnpacked, type ReadRequest } from '../unpacked.js';
import { namingFormat } from '../wrong-format.js';

export interface TextFile {
  text: TextData;
  sources: PackedSources;
  variables: readonly string[];
  warnings: readonly string[];
}

export interface OpbFile {
  clauses: Clauses;
  sources: PackedSources;
  variables: [number, string][];
  warnings: readonly string[];
}

export function read(request: ReadRequest & Reading, context: Context) {
  const { file } = request;
  const reading = readingOf(request);
  return readUnpacked(request, context, async (input): Promise<CnfFile | TextFile | OpbFile> => {
    const [head, all] = await headOf(input);
    const format = textFormatOf(head, file);
    try {
      if (isOpb(head, file))
        return await readOpbFile({ file, ...reading, text: await readText(all, file) }, context);
      if (!format) {
        const cnf = await readCnf(all, file, context.control);
        const idle = idleFlagWarnings(file, 'DIMACS', { ...reading, split: false });
        return { ...cnf, warnings: [...cnf.warnings, ...idle] };
      }
      const text = { format, file, text: await readText(all, file), ...reading };
      const problem = await parseText(text, context);
      const sources = packSources(problem, context.beat.bind(context));
      return { text, sources, variables: problem.variables, warnings: problem.warnings };
    } catch (error) {
      throw namingFormat(error, head, file, 'formula');
    }
  });
}

async function readOpbFile(input: TextInput, context: Context): Promise<OpbFile> {
  const { readOpb } = await import('../../rules/opb.js');
  const { cnf, thresholds, sources, ...rest } = await readOpb(input, pauseFor(context));
  const listed = { size: sources.length, sourceOf: (i: number) => sources[i] as ConstraintSource };
  const packed = packSources(listed, context.beat.bind(context));
  return { ...rest, clauses: { cnf, thresholds }, sources: packed };
}

export interface WriteRequest {
  question: Question;
  subject: { cnf: CnfData } | { text: TextData };
  indices: Int32Array;
  /** For a comment in the first line. */
  note?: string;
}

export async function write(
  { subject, question, indices, note }: WriteRequest,
  context: Context,
): Promise<Uint8Array> {
  if ('text' in subject) {
    const problem = await parseText(subject.text, context);
    const hard = hardOf(problem.size, question);
    problem.addLiterals(joined(question.choices, question.assume));
    return Buffer.from(problem.write(union(indices, hard), note));
  }
  const { literals, owners } = withQuestion(subject.cnf, question);
  const chosen = native().selectClauses(literals, owners, indices, context.control);
  const clauses = native().writeDimacs(chosen.literals);
  return note === undefined ? clauses : Buffer.concat([Buffer.from(`c ${note}\n`), clauses]);
}
