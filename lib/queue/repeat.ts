import { setTimeout as sleep } from 'node:timers/promises';

/** Runs `step` after each pause, never twice at a time, until the signal aborts or a step fails. */
export async function repeat(
  milliseconds: number,
  signal: AbortSignal,
  step: () => Promise<unknown>,
): Promise<void> {
  while (await sleep(milliseconds, true, { signal, ref: false }).catch(() => false)) await step();
}
