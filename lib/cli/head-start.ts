import { warmUp } from '../runtime/pool.js';

const STREAMING = ['enumerate', 'verify', 'ivc'] as const;
/** These run in the foreground on clauses and circuits, and on a worker otherwise. */
const OTHERS = ['mus', 'mcs', 'smallest', 'prove'] as const;
const NEEDS_WORKER = /\.(?:smt2?|ltl|lus)(?:\.\w+)?$|^--(?:jobs|memory-limit)/;

/**
 * Lets a worker boot while this thread loads the rest and reads the file. The arguments have not
 * been parsed yet, so this is a guess; a wrong one costs only time.
 */
export function startWorkerEarly([command, ...rest]: string[]): void {
  const tasks = rest.some((word) => NEEDS_WORKER.test(word))
    ? [...STREAMING, ...OTHERS]
    : STREAMING;
  const task = tasks.find((name) => name === command);
  if (task) warmUp(task);
}
