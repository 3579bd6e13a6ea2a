import type { CnfData } from '../../cnf/data.js';
import { readCnf, type CnfFile } from '../../cnf/read.js';
import { headOf, readText } from '../../input/text.js';
import { native } from '../../native/addon.js';
import type { Context } from '../context.js';
import { packSources, type PackedSources } from '../sources.js';
import { parseText, textFormatOf, type TextData } from '../text-formats.js';
import { readUnpacked, type ReadRequest } from '../unpacked.js';
import { namingFormat } from '../wrong-format.js';

export interface TextFile {
  text: TextData;
  sources: PackedSources;
  warnings: readonly string[];
}

export function read(request: ReadRequest & { split?: boolean }, context: Context) {
  const { file, split = false } = request;
  return readUnpacked(request, context, async (input): Promise<CnfFile | TextFile> => {
    const [head, all] = await headOf(input);
    const format = textFormatOf(head, file);
    try {
      if (!format) return await readCnf(all, file, context.control);
      const text = { format, file, text: await readText(all, file), split };
      const problem = await parseText(text, context);
      const sources = packSources(problem, context.beat.bind(context));
      return { text, sources, warnings: problem.warnings };
    } catch (error) {
      throw namingFormat(error, head, file, 'formula');
    }
  });
}

export interface WriteRequest {
  subject: { cnf: CnfData } | { text: TextData };
  indices: Int32Array;
  /** For a comment in the first line. */
  note?: string;
}

export async function write(
  { subject, indices, note }: WriteRequest,
  context: Context,
): Promise<Uint8Array> {
  if ('text' in subject) {
    return Buffer.from((await parseText(subject.text, context)).write(indices, note));
  }
  const { literals, owners } = subject.cnf;
  const chosen = native().selectClauses(literals, owners, indices, context.control);
  const clauses = native().writeDimacs(chosen.literals);
  return note === undefined ? clauses : Buffer.concat([Buffer.from(`c ${note}\n`), clauses]);
}
