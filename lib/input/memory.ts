import { MuskitError } from '../errors.js';

/** From the addon, the system, zlib and Node's own buffers. */
const CODES: unknown[] = ['NATIVE_MEMORY', 'ENOMEM', 'Z_MEM_ERROR', 'ERR_MEMORY_ALLOCATION_FAILED'];

/** Our error for a lack of memory while `file` was read; nothing if the cause is another. */
export function memoryErrorOf(cause: unknown, file: string): MuskitError | undefined {
  const isLack =
    (cause instanceof Error && 'code' in cause && CODES.includes(cause.code)) ||
    (cause instanceof RangeError && /allocation failed/i.test(cause.message));
  if (!isLack) return undefined;
  return new MuskitError('ERR_MUSKIT_MEMORY', `${file}: out of memory`, { cause });
}
