import { ParseError } from '../../errors.js';
import { Lines } from '../../input/lines.js';

/** Well under a millisecond of reading. */
const STEPS_BETWEEN_BEATS = 256;

/** A model's source. Everything read from it remembers its place as an offset into `content`. */
export class Text extends Lines {
  #steps = 0;

  constructor(
    readonly content: string,
    readonly file: string,
    private readonly beat?: () => void,
  ) {
    super(content);
  }

  /** Counts a step of reading. Throws if the job is to stop. */
  step(): void {
    if (++this.#steps % STEPS_BETWEEN_BEATS === 0) this.beat?.();
  }

  error(at: number, reason: string): ParseError {
    const { line, column } = this.placeOf(at);
    return new ParseError(reason, this.file, line, column);
  }

  warning(at: number, reason: string): string {
    return this.error(at, reason).message;
  }
}
