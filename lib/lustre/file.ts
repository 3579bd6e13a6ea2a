import { MuskitError } from '../errors.js';
import type { Chunks } from '../input/chunks.js';
import { toUtf8 } from '../input/encoding.js';
import type { ModelFile } from '../ivc/system.js';
import { nth } from './fold.js';
import { readLustre, type Reading } from './read.js';

/** A model crosses between threads as its text, because terms can be too deep to copy. */
export interface LustreSource {
  content: string;
  file: string;
}

/** The syntax tree takes about a hundred times the text's memory. */
const MAX_MEGABYTES = 16;

/** The thread that read a model is nearly always the one that opens it. */
let latest: Reading | undefined;

export async function readLustreFile(
  input: Chunks,
  file: string,
): Promise<ModelFile<LustreSource>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of toUtf8(input)) {
    chunks.push(chunk);
    if ((size += chunk.length) <= MAX_MEGABYTES * 2 ** 20) continue;
    const message = `${file}: is no AIGER circuit, and a Lustre model may have ${MAX_MEGABYTES} MB at most`;
    throw new MuskitError('ERR_MUSKIT_LIMIT', message);
  }
  const content = Buffer.concat(chunks).toString();
  const { model, warnings } = (latest = await readLustre(content, file));
  const properties = model.properties.map((index) => nth(model.variables, index).name);
  return { data: { content, file }, properties, warnings };
}

/** A reading that is the caller's own: proofs add terms to it. */
export async function takeReading({ content, file }: LustreSource): Promise<Reading> {
  const reading = latest?.text.content === content ? latest : undefined;
  latest = undefined;
  return reading ?? readLustre(content, file);
}
