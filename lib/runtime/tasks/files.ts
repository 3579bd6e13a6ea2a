import type { CnfData } from '../../cnf/data.js';
import { readCnf, type CnfFile, type ReadRequest } from '../../cnf/read.js';
import type { Chunks } from '../../input/chunks.js';
import { decompress } from '../../input/decompress.js';
import { headOf, readText } from '../../input/text.js';
import { native } from '../../native/addon.js';
import type { ConstraintSource } from '../../subsets/text-problem.js';
import { breathe } from '../breath.js';
import type { Context } from '../context.js';
import { parseText, textFormatOf, type TextData } from '../text-formats.js';

export interface TextFile {
  text: TextData;
  sha256: string;
  sources: readonly ConstraintSource[];
  warnings: readonly string[];
}

export async function read(
  request: ReadRequest & { split?: boolean },
  context: Context,
): Promise<CnfFile | TextFile> {
  const { file, skipsHash, split = false } = request;
  // A small archive can unpack to a great deal without ever waiting for its source.
  async function* unpacked(): Chunks {
    for await (const chunk of decompress(context.input(), file)) {
      await breathe();
      context.beat();
      yield chunk;
    }
  }
  const [head, all] = await headOf(unpacked());
  const format = textFormatOf(head, file);
  if (!format) return readCnf(all, request, context.control);
  const { text, sha256 } = await readText(all, file, skipsHash);
  const data = { format, file, text, split };
  const problem = await parseText(data, context);
  const sources = Array.from({ length: problem.size }, (_, index) => {
    context.beat();
    return problem.sourceOf(index);
  });
  return { text: data, sha256, sources, warnings: problem.warnings };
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
  const clauses = native().writeDimacs(subject.cnf.literals, subject.cnf.owners, indices);
  return note === undefined ? clauses : Buffer.concat([Buffer.from(`c ${note}\n`), clauses]);
}
