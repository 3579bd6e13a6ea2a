// A trip to a worker costs more than solving a small problem, and starting a worker costs as much
// as a thousand of them. So a small job is first tried on the calling thread, for one heartbeat.

import { breathe } from './breath.js';
import { Job, type Controls, type Plan } from './job.js';
import { slots } from './pool.js';
import { now } from './protocol.js';
import { loadTask, type TaskName } from './tasks.js';

/** Less than the 4 ms to a search's first heartbeat, which therefore ends the try. */
const TRY_MILLISECONDS = 3;

let isTrying = false;

/** Runs a job without a stream to its end. Its task must have no effect but its value. */
export async function finishSmall<Name extends TaskName>(
  plan: Plan<Name>,
  controls: Controls,
): Promise<Job<Name>> {
  const { timeout = Infinity } = controls;
  // Calls that come several at a time are better spread over the pool.
  if (isTrying || !slots.isIdle || timeout <= TRY_MILLISECONDS) {
    return new Job(plan, controls).finish();
  }
  const start = now();
  isTrying = true;
  try {
    await loadTask(plan.task);
    await breathe();
    const brief = { ...controls, timeout: TRY_MILLISECONDS };
    const job = await new Job({ ...plan, isLocal: true }, brief).finish();
    if (job.outcomes[0]?.stop !== 'timeout') return job;
  } finally {
    isTrying = false;
  }
  return new Job(plan, { ...controls, timeout: Math.max(0, timeout - (now() - start)) }).finish();
}
