import type { GivenInvariant } from '../../circuit/read.js';
import type { Chunks } from '../../input/chunks.js';
import { decompress } from '../../input/decompress.js';
import type { ModelFile } from '../../ivc/system.js';
import { breathe } from '../breath.js';
import type { Context } from '../context.js';
import { readModelFile, type ModelData } from '../models.js';

export interface ModelReadRequest {
  file: string;
  /** Leaves `sha256` empty. Loading the hash function takes longer than reading most files. */
  skipsHash?: boolean;
}

export async function readModel(
  { file, skipsHash }: ModelReadRequest,
  context: Context,
): Promise<ModelFile<ModelData> & { sha256: string }> {
  const hash = skipsHash ? undefined : (await import('node:crypto')).createHash('sha256');
  const chunks = unpacked(file, context, (chunk) => hash?.update(chunk));
  const model = await readModelFile(chunks, file, context);
  return { ...model, sha256: hash?.digest('hex') ?? '' };
}

export async function readInvariant(
  { file, latchLiterals }: { file: string; latchLiterals: Int32Array },
  context: Context,
): Promise<GivenInvariant> {
  const reader = await import('../../circuit/read.js');
  return reader.readInvariant(unpacked(file, context), file, latchLiterals, context.control);
}

/** A small archive can unpack to a great deal without ever waiting for its source. */
async function* unpacked(
  file: string,
  context: Context,
  see?: (chunk: Uint8Array) => void,
): Chunks {
  for await (const chunk of decompress(context.input(), file)) {
    await breathe();
    context.beat();
    see?.(chunk);
    yield chunk;
  }
}
