import type { CircuitData } from '../../circuit/data.js';
import type { GivenInvariant } from '../../circuit/read.js';
import type { Context } from '../context.js';
import { readModelFile } from '../models.js';
import { readUnpacked, type ReadRequest } from '../unpacked.js';

export function readModel(request: ReadRequest, context: Context) {
  return readUnpacked(request, context, (input) => readModelFile(input, request.file, context));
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
