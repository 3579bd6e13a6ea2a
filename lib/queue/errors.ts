import { messageOf, MuskitError, type ErrorCode } from '../errors.js';

const CODE: string = 'ERR_MUSKIT_QUEUE';

export function queueError(message: string, cause?: unknown): MuskitError {
  if (cause === undefined) return new MuskitError(CODE as ErrorCode, message);
  return new MuskitError(CODE as ErrorCode, `${message}: ${messageOf(cause)}`, { cause });
}

/** Leaves muskit's own errors as they are. */
export function fromRedis(error: unknown): MuskitError {
  return error instanceof MuskitError ? error : queueError('A request to Redis failed', error);
}
