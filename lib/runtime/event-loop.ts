import { now } from '../clock.js';

/** Awaiting a settled promise serves no timer, signal or socket, so long stretches must be cut. */
const LONGEST_STRETCH_MILLISECONDS = 8;

let stretchStart: number | undefined;

/** For work on the calling thread: lets the event loop turn if it has not done so for a while. */
export async function yieldToEventLoop(): Promise<void> {
  if (stretchStart === undefined) {
    stretchStart = now();
    setImmediate(() => (stretchStart = undefined));
  } else if (now() - stretchStart > LONGEST_STRETCH_MILLISECONDS) {
    await new Promise((resolve) => setImmediate(resolve));
  }
}
