import type { CircuitData } from '../../circuit/data.js';
import type { GivenInvariant } from '../../circuit/read.js';
import type { MapFile } from '../../circuit/yosys-map.js';
import { readText } from '../../input/text.js';
import type { Context } from '../context.js';
import { readModelFile } from '../models.js';
import { readUnpacked, type ReadRequest } from '../unpacked.js';

export function readModel(request: ReadRequest & { maps?: MapFile[] }, context: Context) {
  const { file, maps = [] } = request;
  return readUnpacked(request, context, (input) => readModelFile(input, file, context, maps));
}

export function readMap({ file }: { file: string }, context: Context): Promise<MapFile> {
  return readUnpacked({ file, skipsHash: true }, context, async (input) => ({
    file,
    text: await readText(input, file),
  }));
}

export async function readInvariant(
  { file, circuit }: { file: string; circuit: CircuitData },
  context: Context,
): Promise<GivenInvariant> {
  const reader = await import('../../circuit/read.js');
  return readUnpacked({ file, skipsHash: true }, context, (input) =>
    reader.readInvariant(input, file, circuit, context.control),
  );
}
