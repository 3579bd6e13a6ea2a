import { MuskitError } from '../errors.js';
import type { Chunks } from '../input/chunks.js';
import { toUtf8 } from '../input/encoding.js';
import type { ModelFile } from '../ivc/system.js';
import { native } from '../native/addon.js';
import { fromNative } from '../native/faults.js';
import type { LatchClauses } from '../native/circuit-types.js';
import type { Control } from '../native/types.js';
import { namesOf, type CircuitData } from './data.js';

/** These files are read whole, so a small archive must not unpack without end. */
const MOST_BYTES = 2 ** 31 - 1;

/** Clauses from a user, with what messages need to point at one. */
export interface GivenInvariant {
  clauses: LatchClauses;
  file?: string;
  lines?: Int32Array;
}

export async function readAiger(
  input: Chunks,
  file: string,
  control: Control,
): Promise<ModelFile<CircuitData>> {
  const { propertyNames, ...data } = await parse(input, file, (bytes) =>
    native().readAiger(bytes, control),
  );
  const properties = namesOf(data.properties.length, data.hasBadStates ? 'b' : 'o', propertyNames);
  return { data, properties, warnings: [] };
}

export function readInvariant(
  input: Chunks,
  file: string,
  latchLiterals: Int32Array,
  control: Control,
): Promise<GivenInvariant> {
  return parse(input, file, (bytes) => ({
    ...native().readInvariant(bytes, latchLiterals, control),
    file,
  }));
}

async function parse<T>(input: Chunks, file: string, reader: (bytes: Buffer) => T): Promise<T> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of toUtf8(input)) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new MuskitError('ERR_MUSKIT_LIMIT', `${file}: is over 2 GB`);
    chunks.push(chunk);
  }
  try {
    return reader(Buffer.concat(chunks));
  } catch (error) {
    throw fromNative(error, file);
  }
}
