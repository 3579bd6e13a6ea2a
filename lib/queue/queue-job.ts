import { Job, type Controls } from '../runtime/job.js';
import type { Outcome, StopReason } from '../runtime/protocol.js';
import type { ItemOf, TaskName, ValueOf } from '../runtime/tasks.js';
import { firstTimes } from '../subsets/sets.js';
import { timeOf } from './connection.js';
import type { Delivery } from './inbox.js';
import { Lease, type ClientState } from './lease.js';
import { toJson, type Options, type QueuedTask } from './messages.js';

/** A call of the API as a worker is to make it. */
export interface RemoteCall {
  call: string;
  options: Options;
  inputs: Buffer[];
}

/** After the time-out, a worker has this long to send what it has found. */
const GRACE_MILLISECONDS = 2000;

/** A job that one worker of the queue serves whole. */
export class QueueJob<Name extends TaskName> extends Job<Name> {
  protected readonly lease: Lease;
  /** Whether a worker has the task, and keeps to the time-out itself. */
  #hasWorker = false;
  #hasBegun = false;
  #stop?: StopReason;
  #grace?: NodeJS.Timeout;
  /** A task that is retried sends its items again. */
  readonly #isFirst = firstTimes();

  constructor(
    protected readonly client: ClientState,
    protected readonly remote: RemoteCall,
    controls: Controls,
  ) {
    super(controls);
    this.lease = new Lease(client, this.fail.bind(this));
  }

  stop(reason: StopReason): void {
    this.#stop ??= reason;
    const close = () => void this.lease.close();
    if (reason !== 'timeout' || !this.#hasWorker) close();
    else this.#grace = setTimeout(close, GRACE_MILLISECONDS).unref();
  }

  protected async take(): Promise<ItemOf<Name> | undefined> {
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      await this.lease.open(this.remote.inputs);
      await this.submit();
    }
    for (let delivery; (delivery = await this.lease.next());) {
      const item = await this.receive(delivery);
      if (item !== undefined) return item;
    }
    clearTimeout(this.#grace);
    this.markEnd();
    await this.lease.close();
    this.check();
    const stop = this.lease.isDone ? undefined : this.#stop;
    if (this.outcomes.length === 0) this.outcomes.push(this.lastOutcome(stop));
    return undefined;
  }

  protected async submit(): Promise<void> {
    const { lease, countdown, client, remote } = this;
    const time = countdown.left < Infinity && (await lease.request(() => timeOf(client.redis)));
    const deadline = time ? time + countdown.left : undefined;
    await lease.submit({ call: remote.call, options: remote.options, deadline });
  }

  /** Takes in a message, and gives the item that it brings, if any. */
  protected receive({
    message,
  }: Delivery & { task: QueuedTask }):
    Promise<ItemOf<Name> | undefined> | ItemOf<Name> | undefined {
    if (message.type === 'started') this.#hasWorker = true;
    if (message.type === 'progress') this.report(message.progress);
    if (message.type === 'done') {
      this.memoryLimit = message.memoryLimit ?? Infinity;
      this.outcomes.push(message.outcome as Outcome<ValueOf<Name>>);
    }
    const isNew = message.type === 'item' && this.#isFirst(toJson(message.item));
    return isNew ? (message.item as ItemOf<Name>) : undefined;
  }

  /** The outcome if no worker has given one. */
  protected lastOutcome(stop?: StopReason): Outcome<ValueOf<Name>> {
    return { stop, satCalls: 0 };
  }
}
