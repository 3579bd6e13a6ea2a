/** A longer delay makes a timer of Node fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Milliseconds on a clock that all threads share and that never jumps. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}

let pausedMilliseconds = 0;

/**
 * Milliseconds on a clock that stands still while this thread gives way to other jobs. Limits on
 * single checks use it, so that a busy pool does not turn their answers into `unknown`.
 */
export const runningTime = (): number => now() - pausedMilliseconds;

export function notePause(milliseconds: number): void {
  pausedMilliseconds += milliseconds;
}
