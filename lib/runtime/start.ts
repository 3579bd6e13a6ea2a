// The one place that decides where a job runs.

import { statSync } from 'node:fs';
import { CallerTask } from './caller-task.js';
import type { Controls, Job, Plan } from './job.js';
import { LocalJob } from './local-job.js';
import type { ModelData } from './models.js';
import type { Subject } from './open.js';
import { PoolTask } from './pool-task.js';
import { pool } from './pool.js';
import type { TaskStarter } from './running-task.js';
import type { TaskName } from './tasks.js';
import { TrialTask } from './trial-task.js';

/** Up to here, most searches for one set cost less than the trip to a worker. */
const SMALL_LITERALS = 2000;
/** From here on, a thread that holds on to the data wastes more than starting another costs. */
const HEAVY_LITERALS = 2_000_000;
/** Only a worker can be stopped inside the Lustre parser. Up to this length, nobody would notice. */
const SHORT_PROGRAM = 1 << 18;

const READS: TaskName[] = ['read', 'readModel', 'readMap', 'readInvariant'];
const ONE_ANSWER: TaskName[] = ['mus', 'mcs', 'smallest', 'smallestMcs', 'check', 'backbone'];

/** The fields of a task's input that bear on where it runs. */
interface Input {
  subject?: Subject;
  model?: ModelData;
  properties?: number[];
  file?: string;
}

/** Starts a job on the queue, on the calling thread, or in the pool. */
export function startJob<Name extends TaskName>(plan: Plan<Name>, controls: Controls): Job<Name> {
  const { task, inputs } = plan;
  const input = inputs[0] as Input;
  const { subject } = input;
  const literals = subject && 'cnf' in subject ? subject.cnf.literals.length : undefined;
  const isAlone = inputs.length === 1;

  function localTask() {
    if (subject && 'oracle' in subject) return CallerTask;
    // Starting a worker takes longer than most searches. But only a worker's memory can be counted.
    const isCallerFree = controls.pollInterrupt && controls.memoryLimit === undefined;
    if (isCallerFree && isAlone && mayBlock(task, input)) return CallerTask;
    // A session has its formula loaded, so most of its questions are small whatever its size.
    const isLoaded = subject !== undefined && 'session' in subject;
    const isSmall =
      ONE_ANSWER.includes(task) && (isLoaded || (literals ?? Infinity) <= SMALL_LITERALS);
    // Calls that come several at a time are better spread over the pool.
    return isSmall && isAlone && !TrialTask.isBusy && pool.load.running === 0
      ? TrialTask
      : PoolTask;
  }

  const { sequence } = controls;
  const atOnce: TaskStarter = (assignment, listener) => new (localTask())(assignment, listener);
  const start = sequence ? sequence.add.bind(sequence, atOnce) : atOnce;
  const job =
    controls.queue && !READS.includes(task)
      ? controls.queue(plan, controls)
      : new LocalJob(plan, controls, start, !sequence && (literals ?? 0) >= HEAVY_LITERALS);
  if (controls.interrupt?.aborted) job.stop('interrupted');
  return job;
}

/** Whether a task can be stopped on the calling thread, and has no results that would wait there. */
function mayBlock(task: TaskName, { subject, model, properties, file = '' }: Input): boolean {
  if (READS.includes(task)) return !isLongProgram(file);
  if (ONE_ANSWER.includes(task)) return !!subject && 'cnf' in subject;
  if (task !== 'prove' && task !== 'ivc') return task === 'invariant';
  // A Lustre run mostly waits for its solver, so its results get out meanwhile.
  if (model?.format === 'lustre') return model.source.content.length <= SHORT_PROGRAM;
  return task === 'prove' && properties?.length === 1;
}

/** Whether a file is Lustre by its name, and is long or packed. */
function isLongProgram(file: string): boolean {
  if (!/\.lus$/i.test(file)) return /\.lus\.\w+$/i.test(file);
  try {
    return statSync(file).size > SHORT_PROGRAM;
  } catch {
    // The reader will say what is wrong with it.
    return false;
  }
}
