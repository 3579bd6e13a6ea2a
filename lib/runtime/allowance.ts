import { now } from './protocol.js';

/**
 * The time-out of a run that continues another. Time spent on what that one had done does not
 * count, or else a search that starts from the beginning would never get any further.
 */
export class Allowance {
  #mark = now();
  #deadline: number;

  constructor(milliseconds = Infinity) {
    this.#deadline = this.#mark + milliseconds;
  }

  get left(): number {
    return this.#deadline - now();
  }

  /** Gives back the old sets' share of the time since the last sets. */
  record(sets: number, fresh: number): void {
    if (sets === 0) return;
    const time = now();
    this.#deadline += (time - this.#mark) * (1 - fresh / sets);
    this.#mark = time;
  }

  /** Stops the clock until the result is disposed of. */
  pause(): Disposable {
    const [start, deadline] = [now(), this.#deadline];
    this.#deadline = Infinity;
    return {
      [Symbol.dispose]: () => {
        const length = now() - start;
        this.#deadline = deadline + length;
        this.#mark += length;
      },
    };
  }

  aside<Value>(action: () => Value): Value {
    const pause = this.pause();
    try {
      return action();
    } finally {
      pause[Symbol.dispose]();
    }
  }
}
