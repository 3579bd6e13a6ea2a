import type { Controls, Job, Plan } from '../runtime/job.js';
import type { StopReason } from '../runtime/protocol.js';
import { startJob } from '../runtime/start.js';
import type { ItemOf, TaskName } from '../runtime/tasks.js';

/** A run that nobody holds any more must not keep its thread. */
const dropped = new FinalizationRegistry((job: { abandon(): void }) => {
  job.abandon();
});

/** A job whose results are read in a loop. It starts when the first is asked for. */
export class Run<Name extends TaskName, Summary> {
  /** Set when the job has ended in any way but a failure. */
  summary?: Summary;
  #job?: Job<Name>;

  constructor(
    private readonly plan: Plan<Name>,
    private readonly controls: Controls,
    private readonly summarize: (job: Job<Name>, stop?: StopReason) => Summary,
  ) {}

  /** Leaving the loop stops the job, and waits until what it held is free. */
  async *items(): AsyncGenerator<ItemOf<Name>> {
    const job = (this.#job = startJob(this.plan, this.controls));
    dropped.register(this, job);
    try {
      for (let item; (item = await job.next());) yield item;
      this.summary = this.summarize(job, job.stopReason);
    } finally {
      if (!this.summary && (await job.close())) this.summary = this.summarize(job, 'interrupted');
    }
  }

  /** Throws if the job has failed or was aborted. */
  check(): void {
    this.#job?.check();
  }

  interrupt(): void {
    this.#job?.stop('interrupted');
  }
}

/** Makes `return` stop the search, or it would wait behind a `next` that may take hours. */
export function leavable<Item>(
  reader: AsyncGenerator<Item>,
  run: { interrupt(): void },
): AsyncGenerator<Item> {
  const leave = reader.return.bind(reader);
  reader.return = (value) => {
    run.interrupt();
    return leave(value);
  };
  return reader;
}
