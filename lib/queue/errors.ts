import { messageOf, MuskitError } from '../errors.js';

export function queueError(message: string, cause?: unknown): MuskitError {
  if (cause === undefined) return new MuskitError('ERR_MUSKIT_QUEUE', message);
  return new MuskitError('ERR_MUSKIT_QUEUE', `${message}: ${messageOf(cause)}`, { cause });
}

/** Leaves muskit's own errors as they are. */
export function fromRedis(error: unknown): MuskitError {
  return error instanceof MuskitError ? error : queueError('A request to Redis failed', error);
}
