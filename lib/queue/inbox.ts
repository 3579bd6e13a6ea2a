import type { Redis } from 'ioredis';
import { CLIENT_PATIENCE, duplicate } from './connection.js';
import { queueError } from './errors.js';
import { fromJson, type Message } from './messages.js';

export interface Delivery {
  message: Message;
  sets: Buffer;
}

const MESSAGES_PER_READ = 64;
/** After a silence this long, the client looks whether its tasks still exist. */
const LONGEST_WAIT = 1000;

/** The messages of one job, each once. Reading them makes room for more. */
export class Inbox {
  /** Its own connection, because a read blocks it. */
  readonly #reader: Redis;
  readonly #expected = new Map<string, number>();
  #entries: [id: Buffer, fields: Buffer[]][] = [];
  #lastId = '0';

  constructor(
    redis: Redis,
    private readonly key: string,
  ) {
    // A read may bring megabytes, so only silence limits it.
    this.#reader = duplicate(redis, { commandTimeout: undefined, socketTimeout: CLIENT_PATIENCE });
  }

  /** Waits for more, and gives false if none came for a while. */
  async fill(): Promise<boolean> {
    const reader = this.#reader;
    const [, streams] = await Promise.all([
      reader.xtrim(this.key, 'MINID', this.#lastId),
      reader.xreadBuffer(
        'COUNT',
        MESSAGES_PER_READ,
        'BLOCK',
        LONGEST_WAIT,
        'STREAMS',
        this.key,
        this.#lastId,
      ),
    ]);
    this.#entries = streams?.[0]?.[1] ?? [];
    this.#lastId = this.#entries.at(-1)?.[0].toString() ?? this.#lastId;
    return this.#entries.length > 0;
  }

  take(): Delivery | undefined {
    for (let entry; (entry = this.#entries.shift());) {
      const [, text, , sets = Buffer.alloc(0)] = entry[1];
      const message = parsed(String(text));
      const expected = this.#expected.get(message.attempt) ?? 0;
      // A worker sends again what a broken connection left unconfirmed.
      if (message.sequence < expected) continue;
      if (message.sequence !== expected) throw queueError('Redis has lost results of this run');
      this.#expected.set(message.attempt, expected + 1);
      return { message, sets };
    }
    return undefined;
  }

  close(): void {
    this.#reader.disconnect();
  }
}

function parsed(text: string): Message {
  try {
    return { ...(fromJson(text) as Message) };
  } catch (cause) {
    throw queueError('A message in Redis is damaged', cause);
  }
}
