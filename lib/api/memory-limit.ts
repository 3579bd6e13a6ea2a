import type { MuskitError } from '../errors.js';
import { ON_MEMORY_LIMIT, type Controls } from '../runtime/job.js';

/** The option of every call that reads or searches. */
export interface MemoryOptions {
  /**
   * The most bytes that the call may take. Past them it rejects with `ERR_MUSKIT_MEMORY`, and the
   * error's `partial` is what it had found. A run that streams first gives all its results.
   */
  memoryLimit?: number;
}

export const MEMORY_CHECKS = {
  memoryLimit: (value: unknown) =>
    typeof value === 'number' && value >= 1 ? undefined : 'a number of bytes from 1',
};

/** Runs a call, and puts its result into the error if the memory limit has cut it short. */
export async function keepingPartial<Options extends MemoryOptions, Result>(
  options: Options,
  call: (options: Options) => Promise<Result>,
): Promise<Result> {
  if (options.memoryLimit === undefined) return call(options);
  const errors: MuskitError[] = [];
  const listener: Controls = { [ON_MEMORY_LIMIT]: (error) => errors.push(error) };
  // Inherited options count too.
  const partial = await call(
    Object.setPrototypeOf({ ...options, ...listener }, options) as Options,
  );
  const [error] = errors;
  if (error) throw Object.assign(error, { partial });
  return partial;
}
