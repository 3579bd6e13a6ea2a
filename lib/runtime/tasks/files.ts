import type { CnfData } from '../../cnf/data.js';
import { readCnf, type CnfFile, type ReadRequest } from '../../cnf/read.js';
import type { Chunks } from '../../input/chunks.js';
import { decompress } from '../../input/decompress.js';
import { native } from '../../native/addon.js';
import { breathe } from '../breath.js';
import type { Context } from '../context.js';

export function read(request: ReadRequest, context: Context): Promise<CnfFile> {
  // A small archive can unpack to a great deal without ever waiting for its source.
  async function* unpacked(): Chunks {
    for await (const chunk of decompress(context.input(), request.file)) {
      await breathe();
      context.beat();
      yield chunk;
    }
  }
  return readCnf(unpacked(), request, context.control);
}

export function write({ data, indices }: { data: CnfData; indices: Int32Array }): Uint8Array {
  return native().writeDimacs(data.literals, data.owners, indices);
}
