import { MuskitError, ParseError, type ErrorCode } from '../errors.js';

const CODES: Partial<Record<string, ErrorCode>> = {
  NATIVE_LIMIT: 'ERR_MUSKIT_LIMIT',
  NATIVE_MEMORY: 'ERR_MUSKIT_MEMORY',
  NATIVE_FAULT: 'ERR_MUSKIT_INTERNAL',
};

/** Turns an error of the addon into one of ours, and leaves any other as it is. */
export function fromNative(error: unknown, file?: string): unknown {
  if (!(error instanceof Error)) return error;
  const { code, line, column } = error as { code?: string; line?: number; column?: number };
  if (code === 'NATIVE_PARSE')
    return new ParseError(error.message, file ?? '', line ?? 0, column ?? 0);
  const ours = CODES[code ?? ''];
  if (!ours) return error;
  return new MuskitError(ours, file ? `${file}: ${error.message}` : error.message, {
    cause: error,
  });
}

/** Whether a native call was ended by `Control.allow`. */
export function isOutOfWork(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'NATIVE_OUT_OF_WORK';
}
