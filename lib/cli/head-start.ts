import { warmUp } from '../runtime/thread.js';

/**
 * Lets a worker boot while this thread loads the rest and reads the file. The arguments have not
 * been parsed yet, so this is a guess at which runs need one; a wrong guess costs only time.
 */
export function startWorkerEarly([command, ...rest]: string[]): void {
  const has = (pattern: RegExp) => rest.some((word) => pattern.test(word));
  if (command === 'enumerate' || command === 'verify') warmUp(command);
  if (command === 'ivc' && has(/\.a[ai]g(?:\.\w+)?$/)) warmUp(command);
  if (command !== 'mus' && command !== 'mcs' && command !== 'smallest') return;
  if (has(/\.(?:smt2?|ltl)(?:\.\w+)?$|^--jobs/)) warmUp(command);
}
