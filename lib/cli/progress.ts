import { fstatSync } from 'node:fs';
import type { Progress } from '../runtime/protocol.js';

const ERASE_LINE = '\r\x1b[K';

/** On Windows a process can lack a standard descriptor. */
function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

export function describeProgress(progress: Progress): string {
  const { milliseconds, satCalls, muses = 0, mcses = 0, best, lowerBound } = progress;
  const show = (count: number) => Math.round(count).toLocaleString('en-US');
  const parts = [`${(milliseconds / 1000).toFixed(1)} s`];
  if (progress.muses !== undefined) {
    if (muses > 0 || mcses === 0) parts.push(`${show(muses)} MUSes`);
    if (mcses > 0) parts.push(`${show(mcses)} MCSes`);
    parts.push(`${show(((muses + mcses) * 1000) / milliseconds)} a second`);
  }
  if (best !== undefined && progress.criticals !== undefined) {
    parts.push(`core of ${show(best)}`, `${show(progress.criticals)} critical`);
  } else if (best !== undefined) {
    parts.push(`best ${show(best)}`);
  }
  if (lowerBound !== undefined) parts.push(`lower bound ${show(lowerBound)}`);
  if (progress.cores !== undefined) parts.push(`${show(progress.cores)} cores`);
  if (progress.clauses !== undefined) parts.push(`${show(progress.clauses)} clauses`);
  if (progress.depth !== undefined) parts.push(`depth ${show(progress.depth)}`);
  return [...parts, `${show(satCalls)} SAT calls`].join(', ');
}

/** A line on standard error that rewrites itself, if that is a terminal. */
export class ProgressLine {
  #isShown = false;

  // Asking the descriptor first spares setting up a stream that would never be used.
  readonly listener =
    isDevice(2) && process.stderr.isTTY && process.env.TERM !== 'dumb'
      ? (progress: Progress): void => {
          const width = (process.stderr.columns || 80) - 1;
          process.stderr.write(ERASE_LINE + describeProgress(progress).slice(0, width));
          this.#isShown = true;
        }
      : undefined;

  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE);
    this.#isShown = false;
  }
}
