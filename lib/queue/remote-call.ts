import { abandonWhenDropped, LONGEST_TIMER } from '../runtime/job.js';
import { now } from '../runtime/protocol.js';
import { callNamed, type CallName } from './calls.js';
import { timeOf } from './connection.js';
import type { Input } from './inputs.js';
import type { Options } from './messages.js';
import type { Controls } from './remote-options.js';
import { Ticket, type Link } from './ticket.js';

export interface Request {
  call: CallName;
  input: Input;
  packed: Buffer;
  options: Options;
}

/** After the time-out, a worker has this long to send what it has found. */
const GRACE_MILLISECONDS = 2000;

/** A call that one worker serves whole. It starts when its first item is asked for. */
export class RemoteCall {
  /** Set when the call has ended without an error. */
  value?: unknown;
  #ticket?: Ticket;
  #isInterrupted = false;

  constructor(
    private readonly link: Link,
    private readonly load: () => Request | Promise<Request>,
    private readonly controls: Controls,
  ) {}

  /** A job that is retried sends its items again. */
  async *items(): AsyncGenerator {
    const { timeout = Infinity, signal, onProgress } = this.controls;
    const start = now();
    const { call, input, packed, options } = await this.load();
    const ticket = (this.#ticket = new Ticket(this.link, signal));
    abandonWhenDropped(this, ticket);
    const left = () => start + timeout - now();
    let hasFailed = false;
    let timer: NodeJS.Timeout | undefined;
    const closeAfter = (milliseconds: number) => {
      clearTimeout(timer);
      if (milliseconds > LONGEST_TIMER) return;
      timer = setTimeout(() => void ticket.close(), Math.max(0, milliseconds));
    };
    try {
      closeAfter(this.#isInterrupted ? 0 : left());
      await ticket.open(packed);
      const time = timeout < Infinity && (await ticket.request(() => timeOf(this.link.redis)));
      await ticket.submit({ call, options, deadline: time ? time + left() : undefined });
      for (let delivery; (delivery = await ticket.next());) {
        const { message } = delivery;
        if (message.type === 'started') closeAfter(left() + GRACE_MILLISECONDS);
        if (message.type === 'progress') onProgress?.(message.progress);
        if (message.type === 'done') this.value = message.value;
        if (message.type === 'item') yield message.item;
      }
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      clearTimeout(timer);
      await ticket.close();
      if (!ticket.isDone && !hasFailed) {
        // No worker has answered, so the result is that of a search with no time at all.
        const empty = await callNamed(call)(input, { ...options, timeout: 0 }, () =>
          Promise.resolve(),
        );
        const status = this.#isInterrupted ? 'interrupted' : 'timeout';
        this.value = { ...(empty as object), status, milliseconds: now() - start };
      }
    }
  }

  async finish(): Promise<unknown> {
    const items = this.items();
    while (!(await items.next()).done);
    return this.value;
  }

  interrupt(): void {
    this.#isInterrupted = true;
    this.#ticket?.abandon();
  }
}
