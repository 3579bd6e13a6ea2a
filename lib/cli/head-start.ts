import { warmUp } from '../runtime/pool.js';

// Importing node:fs would also load its streams and promises.
const fs = process.getBuiltinModule('node:fs');

/** One set of a DIMACS file this small is usually found without a worker. */
const SMALL_FILE_BYTES = 8000;

/**
 * Lets a worker boot while this thread loads the rest and reads the file. The arguments have not
 * been parsed yet, so this is a guess; a wrong one costs only time.
 */
export function startWorkerEarly([command, ...rest]: string[]): void {
  if (command === 'enumerate' || command === 'verify') warmUp(command);
  if (command === 'ivc' || (command === 'prove' && rest.some((word) => word.endsWith('.lus'))))
    warmUp(command);
  if (command !== 'mus' && command !== 'mcs' && command !== 'smallest') return;
  if (!rest.some(isSmallFile)) warmUp(command);
}

function isSmallFile(path: string): boolean {
  if (/\.smt2?$/.test(path)) return false;
  try {
    const stats = fs.statSync(path);
    return stats.isFile() && stats.size <= SMALL_FILE_BYTES;
  } catch {
    return false;
  }
}
