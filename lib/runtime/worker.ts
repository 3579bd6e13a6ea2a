// The entry point of a worker thread: runs one task at a time.

import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { notePause, now } from '../clock.js';
import { setSolversPaused } from '../smt/open-solvers.js';
import { Context, type Channel } from './context.js';
import { Meter } from './meter.js';
import {
  Cell,
  MOST_WAITING_ITEMS,
  packError,
  STOP_REASONS,
  type FromWorker,
  type ToWorker,
} from './protocol.js';
import { loadTask, runTask, type TaskName } from './tasks.js';

const port = parentPort as MessagePort;
const cells = workerData as Int32Array;
let receive: ((chunk: unknown) => void) | undefined;

function post(message: FromWorker, transfer?: ArrayBuffer[]): void {
  port.postMessage(message, transfer);
}

function channelFor(deadline: number, reports: boolean, meter?: Meter): Channel {
  let sent = 0;
  const stopReason = () => STOP_REASONS[Atomics.load(cells, Cell.Stop) - 1];
  // The counts wrap around together.
  const hasRoomAt = (taken: number) => ((sent - taken) | 0) < MOST_WAITING_ITEMS;
  return {
    deadline,
    memoryLimit: meter?.limit,
    stopReason,
    isOverLimit: meter?.isOverLimit.bind(meter),
    waitForTurn() {
      const mustWait = () => Atomics.load(cells, Cell.Paused) && !stopReason() && now() < deadline;
      if (!mustWait()) return;
      const start = now();
      setSolversPaused(true);
      while (mustWait()) Atomics.wait(cells, Cell.Paused, 1, deadline - now());
      setSolversPaused(false);
      notePause(now() - start);
    },
    emit(item, transfer) {
      sent = (sent + 1) | 0;
      post({ type: 'item', item }, transfer);
    },
    hasRoom: () => hasRoomAt(Atomics.load(cells, Cell.Taken)),
    waitForRoom() {
      for (;;) {
        const taken = Atomics.load(cells, Cell.Taken);
        if (hasRoomAt(taken) || stopReason() || now() >= deadline) return;
        Atomics.wait(cells, Cell.Taken, taken, deadline - now());
      }
    },
    pull: () =>
      new Promise((resolve) => {
        receive = resolve;
        post({ type: 'pull' });
      }),
    report(progress) {
      if (reports) post({ type: 'progress', progress });
    },
  };
}

async function serve({
  task,
  input,
  deadline,
  reports,
  memoryLimit,
}: ToWorker & { type: 'start' }): Promise<FromWorker> {
  try {
    using meter = memoryLimit < Infinity ? new Meter(memoryLimit) : undefined;
    using context = new Context<unknown>(channelFor(deadline, reports, meter));
    const outcome = await context.run(() => runTask(task as TaskName, input, context));
    return { type: 'done', outcome };
  } catch (error) {
    return { type: 'failed', error: packError(error) };
  }
}

port.on('message', (message: ToWorker) => {
  if (message.type === 'chunk') receive?.(message.chunk);
  // A task that does not load fails the job that needs it.
  else if (message.type === 'load') loadTask(message.task as TaskName).catch(() => undefined);
  else void serve(message).then(post);
});
