// The model formats: how each is told, read and opened. Each is loaded when first needed.

import type { CircuitData } from '../circuit/data.js';
import type { MapFile } from '../circuit/yosys-map.js';
import { MuskitError, ParseError } from '../errors.js';
import { peek, type Chunks } from '../input/chunks.js';
import { headOf } from '../input/text.js';
import type { ModelFile, System, SystemSettings } from '../ivc/system.js';
import type { LustreSource } from '../lustre/file.js';
import type { Host } from '../subsets/host.js';
import { namingFormat } from './wrong-format.js';

export type ModelData =
  { format: 'aiger'; circuit: CircuitData } | { format: 'lustre'; source: LustreSource };

/** Room for a byte-order mark, some blank lines and the first word in UTF-16. */
const HEAD_BYTES = 256;

/** Reads unpacked bytes, to their end. */
export async function readModelFile(
  input: Chunks,
  file: string,
  host: Host,
  maps: MapFile[],
): Promise<ModelFile<ModelData>> {
  const [head, all] = await headOf(input);
  try {
    return await readByFormat(all, file, host, maps);
  } catch (error) {
    if (error instanceof ParseError && error.file !== file) throw error;
    throw namingFormat(error, head, file, 'model');
  }
}

async function readByFormat(
  input: Chunks,
  file: string,
  host: Host,
  maps: MapFile[],
): Promise<ModelFile<ModelData>> {
  const [head, all] = await peek(input, HEAD_BYTES);
  const start = head.toString('latin1').replace(/[^ -~]/g, '');
  if (/^ *a[ai]g\b/.test(start) || /\.a[ai]g(\.\w+)?$/i.test(file)) {
    const { readAiger } = await import('../circuit/read.js');
    const { data, ...rest } = await readAiger(all, file, host.control, maps);
    return { ...rest, data: { format: 'aiger', circuit: data } };
  }
  if (/\.(?:[gw]?cnf|smt2|ltl)(?:\.\w+)?$/i.test(file)) {
    const message = `${file}: is a formula by its name, and not a model; look for conflicts in it`;
    throw new MuskitError('ERR_MUSKIT_READ', `${message} with mus or enumerate`);
  }
  if (maps.length > 0)
    throw new MuskitError(
      'ERR_MUSKIT_ARGUMENT',
      `A map is for an AIGER circuit, which ${file} is not`,
    );
  const { readLustreFile } = await import('../lustre/file.js');
  const { data, ...rest } = await readLustreFile(all, file, host);
  return { ...rest, data: { format: 'lustre', source: data } };
}

export async function openSystem(
  model: ModelData,
  settings: SystemSettings,
  host: Host,
): Promise<System> {
  if (model.format === 'lustre') {
    const { openLustre } = await import('../lustre/system.js');
    return openLustre(model.source, settings, host);
  }
  const { CircuitSystem } = await import('../circuit/system.js');
  return new CircuitSystem(model.circuit, settings, host);
}
