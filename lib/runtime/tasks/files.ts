import type { CnfData } from '../../cnf/data.js';
import { readCnf, type CnfFile } from '../../cnf/read.js';
import { native } from '../../native/addon.js';
import type { Context } from '../context.js';

export function read({ name }: { name: string }, context: Context): Promise<CnfFile> {
  return readCnf(context.input(), name, context.control);
}

export function write({ data, indices }: { data: CnfData; indices: Int32Array }): Uint8Array {
  return native().writeDimacs(data.literals, data.owners, indices);
}
