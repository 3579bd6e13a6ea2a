import { ParseError } from '../../errors.js';
import { nth } from '../fold.js';

/** Well under a millisecond of reading. */
const STEPS_BETWEEN_BEATS = 256;

/** A model's source. Everything read from it remembers its place as an offset into `content`. */
export class Text {
  readonly #lineStarts = [0];
  #steps = 0;

  constructor(
    readonly content: string,
    readonly file: string,
    private readonly beat?: () => void,
  ) {
    for (const end of content.matchAll(/\r\n?|\n/g)) {
      this.#lineStarts.push(end.index + end[0].length);
    }
  }

  /** Counts a step of reading. Throws if the job is to stop. */
  step(): void {
    if (++this.#steps % STEPS_BETWEEN_BEATS === 0) this.beat?.();
  }

  /** Both count from 1. */
  placeOf(at: number): { line: number; column: number } {
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (nth(this.#lineStarts, middle) <= at) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: at - nth(this.#lineStarts, low) + 1 };
  }

  error(at: number, reason: string): ParseError {
    const { line, column } = this.placeOf(at);
    return new ParseError(reason, this.file, line, column);
  }

  warning(at: number, reason: string): string {
    return this.error(at, reason).message;
  }
}
