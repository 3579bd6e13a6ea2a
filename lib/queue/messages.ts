// What crosses the queue: an order to a worker as a BullMQ job, and messages back in a stream.

import type { Progress } from '../runtime/protocol.js';
import type { ResultType } from '../subsets/verify.js';

/** Raised by any change that an older worker or client would misread. */
export const PROTOCOL = 1;

/** The MUSes that have none of the `excluded` constraints and all of the `required` ones. */
export interface Part {
  excluded: number[];
  required: number[];
}

export type Options = Partial<Record<string, unknown>>;

/** A whole call of the API, or with `part` some of an enumeration. */
export interface Task {
  call: string;
  options: Options;
  part?: Part;
  /** On the clock of Redis. */
  deadline?: number;
}

export interface Order extends Task {
  protocol: number;
  run: string;
  /** The hash of the formula or model. */
  input: string;
}

export type Body =
  | { type: 'started' }
  | { type: 'progress'; progress: Progress }
  // The packed sets lie beside the message.
  | { type: 'sets'; setType: ResultType }
  | { type: 'item'; item: unknown }
  // The sender has given up this part.
  | { type: 'split'; part: Part }
  | { type: 'done'; value: unknown }
  | { type: 'failed'; code: string; message: string; partial?: unknown };

/** Each attempt at a job numbers its messages from 0, so that a gap or a repeat shows. */
export type Message = Body & { job: string; attempt: string; sequence: number };

/** Counts can exceed what a double holds. */
export function toJson(message: Message): string {
  return JSON.stringify(message, (_, value: unknown) =>
    typeof value === 'bigint' ? { $bigint: String(value) } : value,
  );
}

export function fromJson(text: string): Message {
  return JSON.parse(text, (_, value: unknown) => {
    const digits = (value as { $bigint?: unknown } | null)?.$bigint;
    return typeof digits === 'string' ? BigInt(digits) : value;
  }) as Message;
}
