import { messageOf, MuskitError } from '../errors.js';

export function queueError(message: string, cause?: unknown): MuskitError {
  if (cause === undefined) return new MuskitError('ERR_MUSKIT_QUEUE', message);
  const safe = withoutPassword(cause);
  return new MuskitError('ERR_MUSKIT_QUEUE', `${message}: ${messageOf(safe).trim()}`, {
    cause: safe,
  });
}

/**
 * ioredis attaches a failed command to its error, where `console.error` would show the arguments of
 * AUTH. Redis itself quotes the arguments of a command that it does not know.
 */
export function withoutPassword(error: unknown): unknown {
  const { command } = (error ?? {}) as { command?: { name?: string } };
  if (command?.name !== 'auth') return error;
  return new Error(messageOf(error).replace(/, with args beginning with.*/s, ''));
}

/** Leaves muskit's own errors as they are. */
export function fromRedis(error: unknown): MuskitError {
  return error instanceof MuskitError ? error : queueError('A request to Redis failed', error);
}
