import { describe, MuskitError } from '../errors.js';
import type { Chunks } from '../input/chunks.js';
import { toUtf8 } from '../input/encoding.js';
import type { ModelFile } from '../ivc/system.js';
import { native } from '../native/addon.js';
import { fromNative } from '../native/faults.js';
import type { Control } from '../native/types.js';
import { latchLiteralsOf, namesOf, type CircuitData } from './data.js';
import { withDesign } from './design.js';
import { readingsOf, type Reading } from './pla.js';
import type { MapFile } from './yosys-map.js';

/** These files are read whole, so a small archive must not unpack without end. */
const MOST_BYTES = 2 ** 31 - 1;

/** Clauses from a user, with what messages need to point at one. */
export interface GivenInvariant {
  /** The first that is an invariant counts. Only a PLA can have more than one. */
  readings: Reading[];
  file?: string;
}

export async function readAiger(
  input: Chunks,
  file: string,
  control: Control,
  maps: MapFile[] = [],
): Promise<ModelFile<CircuitData>> {
  const { propertyNames, justice, fairness, ...plain } = await parse(input, file, (bytes) =>
    native().readAiger(bytes, control),
  );
  const mapped = maps.length > 0 ? withDesign(plain, maps) : { data: plain, propertyNames: [] };
  const { data } = mapped;
  const symbols = [...propertyNames, ...mapped.propertyNames];
  const properties = namesOf(data.properties.length, data.hasBadStates ? 'b' : 'o', symbols);
  const warnings = [
    ...(data.hasBadStates ? [] : [outputsNote(properties)]),
    ...(justice + fairness > 0 ? [livenessNote(justice, fairness)] : []),
  ];
  return { data, properties, warnings: warnings.map((warning) => `${file}: ${warning}`) };
}

function outputsNote(outputs: string[]): string {
  const taken =
    outputs.length === 1
      ? `its output ${describe(outputs[0])}`
      : `each of its ${outputs.length} outputs`;
  return `the circuit declares no bad state, so ${taken} is taken for one, and is unsafe if it can be 1`;
}

function livenessNote(justice: number, fairness: number): string {
  const ignored = [
    justice > 0 && `${justice} justice ${justice === 1 ? 'property' : 'properties'}`,
    fairness > 0 && `${fairness} fairness ${fairness === 1 ? 'constraint' : 'constraints'}`,
  ];
  return `only the bad states are checked, as muskit does not check liveness; it ignores ${ignored.filter(Boolean).join(' and ')}`;
}

export async function readInvariant(
  input: Chunks,
  file: string,
  data: CircuitData,
  control: Control,
): Promise<GivenInvariant> {
  const { header, ...rows } = await parse(input, file, (bytes) =>
    native().readInvariant(bytes, latchLiteralsOf(data), control),
  );
  return { readings: header ? readingsOf({ ...rows, header }, data, file) : [rows], file };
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
