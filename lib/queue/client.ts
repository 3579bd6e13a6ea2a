import {
  CALLER,
  checkOptions,
  ofType,
  type CallerOptions,
  type QuestionOptions,
} from '../api/options.js';
import { asProblem } from '../api/prepared.js';
import { prepare, type Problem } from '../api/problem.js';
import { ask, portableOptions } from '../api/question.js';
import { MuskitError } from '../errors.js';
import type { Caller, Controls, Job, Plan } from '../runtime/job.js';
import type { TaskName } from '../runtime/tasks.js';
import type { EnumerationRequest } from '../runtime/tasks/enumerate.js';
import { CALLS, checkDataOptions, type CallName } from './calls.js';
import type { ConnectOptions } from './client-types.js';
import { openConnection } from './connection.js';
import { fromRedis } from './errors.js';
import { packProblem } from './inputs.js';
import { QUEUE } from './keys.js';
import type { ClientState } from './lease.js';
import { toJson, type Envelope, type Options } from './messages.js';
import { QueueEnumeration } from './queue-enumeration.js';
import { QueueJob } from './queue-job.js';
import { TLS_CHECKS } from './tls.js';

/** BullMQ logs each change of a job. Nothing here reads that log. */
const EVENTS_KEPT = 100;
/** The options that stay with the caller. `from` travels as an input. */
const LOCAL_OPTIONS = ['timeout', 'signal', 'onProgress', 'from'];

const closedError = () =>
  new MuskitError('ERR_MUSKIT_STATE', 'The connection to the queue has been closed');

function processWarnings(): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) process.emitWarning(message, { code: 'MUSKIT_QUEUE_WAITING' });
    given.add(message);
  };
}

/** A connection to the queue. It makes the options with which a call of the API runs there. */
export class Client implements AsyncDisposable {
  #isClosed = false;

  private constructor(readonly state: ClientState) {}

  static async open(url: string, options: ConnectOptions = {}): Promise<Client> {
    checkOptions(options, { ...TLS_CHECKS, onWarning: ofType('function') });
    const connection = await openConnection(url, options, 'client');
    const queue = new connection.bullmq.Queue<Envelope>(QUEUE.name, {
      connection: connection.redis,
      prefix: QUEUE.prefix,
      streams: { events: { maxLen: EVENTS_KEPT } },
    });
    // Errors reach the calls that they concern.
    queue.on('error', () => undefined);
    const warn = options.onWarning ?? processWarnings();
    const client = new Client({ ...connection, queue, leases: new Set(), warn });
    try {
      await queue.waitUntilReady();
      return client;
    } catch (error) {
      await client.close();
      throw fromRedis(error);
    }
  }

  /** Checks options as the call will, and gives those that are sent. */
  dataOf(call: CallName, options: object): Options {
    checkOptions(options, CALLS[call].checks);
    const data: Options = {};
    for (const name in options) {
      const value = (options as Options)[name];
      // JSON has no Infinity, which for every option means the same as leaving it out.
      if (value === undefined || value === Infinity || LOCAL_OPTIONS.includes(name)) continue;
      data[name] = value;
    }
    checkDataOptions(data);
    return data;
  }

  /** `input` is the packed problem or model, and `second` what {@link CALLS} takes beside it. */
  optionsFor<Given extends CallerOptions>(
    call: CallName,
    given: Given,
    input: { bytes: Buffer; size?: number; question?: QuestionOptions },
    second?: unknown,
  ): Given {
    const data = this.dataOf(call, given);
    const options = { ...data, ...input.question };
    const inputs =
      second === undefined ? [input.bytes] : [input.bytes, Buffer.from(toJson(second))];
    const queue = <Name extends TaskName>(plan: Plan<Name>, controls: Controls): Job<Name> => {
      if (this.#isClosed) throw closedError();
      const common = [this.state, { call, options, inputs }, controls] as const;
      const request = plan.inputs[0] as EnumerationRequest;
      if (call !== 'enumerate' || request.encoding === 'nothing') return new QueueJob(...common);
      const job: Job<TaskName> = new QueueEnumeration(...common, request, input.size ?? 0);
      return job;
    };
    const { timeout, signal, onProgress } = given;
    const caller: Caller = { ...given[CALLER], queue };
    return { ...data, timeout, signal, onProgress, [CALLER]: caller } as Given;
  }

  optionsOn<Given extends CallerOptions & QuestionOptions>(
    call: CallName,
    problem: Problem,
    given: Given,
    second?: unknown,
  ): Given {
    this.dataOf(call, given);
    const prepared = prepare(problem);
    const asked = ask(asProblem({}, prepared), given);
    const bytes = packProblem(prepared);
    const input = { bytes, size: asked.size, question: portableOptions(asked) };
    return this.optionsFor(call, given, input, second);
  }

  /** Jobs that are still open fail. */
  async close(): Promise<void> {
    const { redis, queue, leases, renewQueue } = this.state;
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const lease of leases) lease.onFailure(closedError());
    await Promise.all(Array.from(leases, (lease) => lease.close()));
    if (redis.status === 'ready') await renewQueue(queue.keys).catch(() => undefined);
    await queue.close().catch(() => undefined);
    redis.disconnect();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
