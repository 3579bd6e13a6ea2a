import { now } from '../clock.js';

/**
 * A time-out. In a run with a history, time spent on finding its sets again is given back, or else
 * a search that starts from the beginning would never get any further.
 */
export class Countdown {
  #mark = now();
  #deadline: number;

  constructor(milliseconds = Infinity) {
    this.#deadline = this.#mark + milliseconds;
  }

  get left(): number {
    return this.#deadline - now();
  }

  /** Notes that of so many sets, `fresh` were new. The time that the others took is given back. */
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
