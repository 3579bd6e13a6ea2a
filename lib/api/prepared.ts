import type { Subject } from '../runtime/open.js';
import type { Variables } from './variables.js';

/** The names of a problem's constraints, by index. */
export type Names = Pick<ReadonlyMap<number, string>, 'get'>;

/** A problem that has been checked and copied, so that later changes to it do not matter. */
export interface Prepared {
  subject: Subject;
  size: number;
  /** Absent if results are to have no names. */
  names?: Names;
  variables: Variables;
  /** A constraint as its author wrote it. */
  describe(index: number): { line?: number; text: string };
}

const known = new WeakMap<object, () => Prepared>();

/** Makes an object a problem. A function is asked at each call, for a problem that can grow. */
export function asProblem<Handle extends object>(
  handle: Handle,
  prepared: Prepared | (() => Prepared),
): Handle {
  known.set(handle, typeof prepared === 'function' ? prepared : () => prepared);
  return handle;
}

export const preparedOf = (handle: object): Prepared | undefined => known.get(handle)?.();

/** Makes a value when it is first needed. */
export function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
