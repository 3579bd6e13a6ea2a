import { MuskitError } from '../errors.js';
import type { Chunks } from '../input/chunks.js';
import { toUtf8 } from '../input/encoding.js';
import type { ModelFile } from '../ivc/system.js';
import type { Host } from '../subsets/host.js';
import { nth } from './fold.js';
import { readLustre, type Reading } from './read.js';

/** A model crosses between threads as its text, because terms can be too deep to copy. */
export interface LustreSource {
  content: string;
  file: string;
}

/** The syntax tree takes about a hundred times the text's memory. */
const MAX_MEGABYTES = 16;

/**
 * The thread that read a model is nearly always the one that opens it. Held weakly, so that
 * it does not count against the memory limit of another job.
 */
let latest: WeakRef<Reading> | undefined;

export async function readLustreFile(
  input: Chunks,
  file: string,
  host: Host,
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
  const reading = await readLustre(content, file, host.beat.bind(host));
  const { model, warnings } = reading;
  latest = new WeakRef(reading);
  const properties = model.properties.map((index) => nth(model.variables, index).name);
  return { data: { content, file }, properties, warnings };
}

/** A reading that is the caller's own: proofs add terms to it. */
export async function takeReading({ content, file }: LustreSource, host: Host): Promise<Reading> {
  const reading = latest?.deref();
  latest = undefined;
  return reading?.text.content === content
    ? reading
    : readLustre(content, file, host.beat.bind(host));
}
