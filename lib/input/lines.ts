/** Turns offsets in a text into lines and columns, which count from 1. */
export class Lines {
  readonly #starts = [0];

  constructor(text: string) {
    for (const breaks = /\r\n?|\n/g; breaks.test(text);) this.#starts.push(breaks.lastIndex);
  }

  placeOf(offset: number): { line: number; column: number } {
    const line = firstPlace(this.#starts.length, (place) => (this.#starts[place] ?? 0) > offset);
    return { line, column: offset - (this.#starts[line - 1] ?? 0) + 1 };
  }
}

/** By binary search; `count` if there is none. */
export function firstPlace(count: number, isReached: (place: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isReached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
