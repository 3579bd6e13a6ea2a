// What crosses the queue: a task to a worker as a BullMQ job, and messages back in a stream.

import type { Part } from '../runtime/part.js';
import type { Outcome, Progress } from '../runtime/protocol.js';
import type { ResultType } from '../subsets/verify.js';

/**
 * Raised by any change that an older worker or client would misread. `protocol`, `run` and the
 * `failed` message never change, so that any two releases can tell that they do not fit.
 */
export const PROTOCOL = 2;

export type Options = Partial<Record<string, unknown>>;

/** A whole call of the API, or with `part` some of an enumeration. */
export interface QueuedTask {
  call: string;
  options: Options;
  /** The hashes of the formula or model, and of the JSON of a second input if the call has one. */
  inputs: string[];
  part?: Part;
  /** On the clock of Redis. */
  deadline?: number;
}

/** The data of a BullMQ job. `run` names the keys of the client's job: see keys.ts. */
export interface Envelope extends QueuedTask {
  protocol: number;
  run: string;
}

export type Body =
  | { type: 'started' }
  | { type: 'progress'; progress: Progress }
  // The packed sets lie beside the message.
  | { type: 'sets'; setType: ResultType }
  | { type: 'item'; item: unknown }
  // The sender has given up this part.
  | { type: 'split'; part: Part }
  | { type: 'done'; outcome: Outcome<unknown>; memoryLimit?: number }
  | { type: 'failed'; code: string; message: string };

/**
 * `job` is BullMQ's id of the task. Each attempt at it numbers its messages from 0, so that a gap or
 * a repeat shows.
 */
export type Message = Body & { job: string; attempt: string; sequence: number };

/** JSON has neither typed arrays nor counts beyond what a double holds. */
export function toJson(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === 'bigint') return { $bigint: String(value) };
    if (value instanceof Int32Array) return { $int32: Array.from(value) };
    return value instanceof Uint32Array ? { $uint32: Array.from(value) } : value;
  });
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value;
    const { $bigint, $int32, $uint32 } = value as Options;
    if (typeof $bigint === 'string') return BigInt($bigint);
    if (Array.isArray($int32)) return Int32Array.from($int32 as number[]);
    return Array.isArray($uint32) ? Uint32Array.from($uint32 as number[]) : value;
  });
}
