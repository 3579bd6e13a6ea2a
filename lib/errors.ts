/** The stable codes of {@link MuskitError}. */
export type ErrorCode =
  | 'ERR_MUSKIT_ARGUMENT'
  | 'ERR_MUSKIT_READ'
  | 'ERR_MUSKIT_WRITE'
  | 'ERR_MUSKIT_PARSE'
  | 'ERR_MUSKIT_INVARIANT'
  | 'ERR_MUSKIT_LIMIT'
  | 'ERR_MUSKIT_MEMORY'
  | 'ERR_MUSKIT_STATE'
  | 'ERR_MUSKIT_ORACLE'
  | 'ERR_MUSKIT_SOLVER'
  | 'ERR_MUSKIT_QUEUE'
  | 'ERR_MUSKIT_ADDON'
  | 'ERR_MUSKIT_INTERNAL';

/** The result of each call that can be cut short. index.ts, which knows those, fills this in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface PartialResults {}

/** Every error that muskit itself raises. Tell them apart by `code`; messages may change. */
export class MuskitError extends Error {
  override name = 'MuskitError';
  /** With `ERR_MUSKIT_MEMORY`: the call's result as far as it got, as if it were interrupted. */
  declare readonly partial?: PartialResults[keyof PartialResults];

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Input that breaks its format. */
export class ParseError extends MuskitError {
  override name = 'ParseError';

  constructor(
    /** What is wrong, without the place. */
    readonly reason: string,
    readonly file: string,
    /** Counts from 1, as does `column`. */
    readonly line: number,
    readonly column: number,
  ) {
    super('ERR_MUSKIT_PARSE', `${file}:${line}:${column}: ${reason}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows a user's value in a message, briefly. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    const shown = value.slice(0, 60);
    // A decoder puts U+FFFD for bytes that are not UTF-8.
    return /(?!\s)[\p{Cc}\uFFFD]/u.test(shown) ? 'bytes that are not text' : JSON.stringify(shown);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return kind === 'Object' ? 'an object' : `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export function argumentError(name: string, expected: string, received: unknown): MuskitError {
  const message = `Expected ${name} to be ${expected}, but got ${describe(received)}`;
  return new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

export function writeError(file: string, cause: Error): MuskitError {
  return new MuskitError('ERR_MUSKIT_WRITE', `${file}: cannot be written: ${cause.message}`, {
    cause,
  });
}
