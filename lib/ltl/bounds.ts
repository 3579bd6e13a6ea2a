import { describe } from '../errors.js';
import type { Bounds, Operator } from './operators.js';

/** Each step becomes a latch of the tableau. */
const LARGEST_BOUND = 10_000;

/** Spot's `!` asks for a step that exists, which on infinite traces all do. */
const SPELLING =
  /^\[\s*(?:(<=|<|=)?\s*(\d+)?\s*(?:(\.\.|[,:]|to)\s*(?:(\d+)|\$|inf)?)?)\s*(!)?\s*\]$/;

/** The bounds in brackets, as Spot and FRET write them, or else the reason why they are none. */
export function boundsOf(text: string, { bounds: kind }: Operator): Bounds | string {
  const [whole, relation, first, separator, last, strong] = SPELLING.exec(text) ?? [];
  if (!kind) return 'this operator takes no bounds';
  if (whole && strong && kind === 'count' && !(relation ?? first ?? separator))
    return { low: 1, high: 1 };
  if (
    !whole ||
    !(first ?? last) ||
    (relation && separator) ||
    (kind !== 'count' && !(relation ?? separator))
  ) {
    return `expected bounds such as [0..3] or [0,3], but found ${describe(text)}`;
  }
  const number = Number(first ?? 0);
  const low = relation?.startsWith('<') ? 0 : number;
  const high = separator ? Number(last ?? Infinity) : number - Number(relation === '<');
  if (low > high) return 'these bounds hold no step';
  if (Math.max(low, high === Infinity ? 0 : high) > LARGEST_BOUND)
    return `a bound can be ${LARGEST_BOUND} at most`;
  if (kind === 'count' && low !== high) return 'this operator takes one number of steps';
  if (kind === 'deadline' && low > 0) {
    return 'the bounds of a binary operator must start at 0, since tools differ on what others mean';
  }
  return { low, high };
}
