// Decides which tasks compute. Places and threads are counted apart: a task keeps its thread from
// its start to its end, but holds a place only for a turn.

import { availableParallelism } from 'node:os';
import { now } from '../clock.js';

/** More threads than any machine has cores would only exhaust its memory. */
export const MOST_THREADS = 1024;

/** A task keeps its place for this long. Shorter turns would cost more in cold caches. */
const TURN_MILLISECONDS = 50;
/**
 * A task that has computed for some time waits as long behind younger ones, but at most this long.
 * So a stream of small jobs cannot starve it.
 */
const LONGEST_DELAY = 1000;
/** By default so many tasks may be paused, or so many for each place if that is more. */
const [LEAST_PAUSED, PAUSED_PER_PLACE] = [8, 4];

/** What the pool needs of a task. */
export interface PoolUser {
  readonly priority: number;
  /** Whether it has a thread. */
  readonly hasStarted: boolean;
  /** It has been given a place. */
  resume(): void;
  /** It has lost its place, and will get another without asking. */
  pause(): void;
}

/** What {@link poolLoad} gives. A job on several threads counts once for each. */
export interface PoolLoad {
  /** How many jobs may compute at once. */
  poolSize: number;
  /** The jobs that are computing. */
  running: number;
  /** Those that have begun and now wait for their next turn. They keep their memory. */
  paused: number;
  /** Those that have not begun. */
  waiting: number;
  /** So many are paused that a new job would have to wait for the end of another. */
  isFull: boolean;
}

interface Waiting {
  user: PoolUser;
  /** Among equal priorities, the earliest goes first. */
  due: number;
}

const goesBefore = (a: Waiting, b: Waiting): boolean =>
  a.user.priority === b.user.priority ? a.due <= b.due : a.user.priority > b.user.priority;

class Pool {
  #size = availableParallelism();
  #maxPaused?: number;
  /** When each got its place. */
  readonly #running = new Map<PoolUser, number>();
  /** In the order of their turns. */
  readonly #line: Waiting[] = [];
  /** Those in the line that have a thread. */
  readonly #paused = new Set<PoolUser>();
  /** The milliseconds of each one's past turns. */
  readonly #served = new WeakMap<PoolUser, number>();
  #isTicking = false;

  get load(): PoolLoad {
    const [poolSize, running, paused] = [this.#size, this.#running.size, this.#paused.size];
    const maxPaused = this.#maxPaused ?? Math.max(LEAST_PAUSED, PAUSED_PER_PLACE * poolSize);
    const isFull = running >= poolSize && paused >= maxPaused;
    return { poolSize, running, paused, waiting: this.#line.length - paused, isFull };
  }

  configure(size = this.#size, maxPaused = this.#maxPaused): void {
    [this.#size, this.#maxPaused] = [size, maxPaused];
    this.#schedule();
  }

  /** Its `resume` is called when it has a place, perhaps at once. */
  request(user: PoolUser): void {
    if (this.#paused.has(user)) return;
    this.#enqueue(this.#asWaiting(user));
    this.#schedule();
  }

  /** Gives up a place, or the wait for one. */
  release(user: PoolUser): void {
    if (this.#running.has(user)) this.#endTurn(user);
    else this.#dequeue(user);
    this.#schedule();
  }

  #schedule(): void {
    for (let next; this.#running.size < this.#size && (next = this.#line[0]);) {
      this.#beginTurn(next.user);
    }
    while (this.#swap());
    if (this.#line.length === 0 || this.#isTicking) return;
    this.#isTicking = true;
    setTimeout(() => {
      this.#isTicking = false;
      this.#schedule();
    }, TURN_MILLISECONDS / 5).unref();
  }

  /** Pauses a task in favour of the first in the line, if that goes before it. */
  #swap(): boolean {
    if (this.#line.length === 0) return false;
    const { isFull, paused } = this.load;
    if (isFull && paused === 0) return false;
    const next = this.#line.find(({ user }) => user.hasStarted || !isFull);
    if (!next) return false;
    let last: Waiting | undefined;
    for (const [user, start] of this.#running) {
      const mayLose = now() - start >= TURN_MILLISECONDS || user.priority < next.user.priority;
      const candidate = this.#asWaiting(user);
      if (mayLose && goesBefore(last ?? next, candidate)) last = candidate;
    }
    if (!last) return false;
    this.#endTurn(last.user);
    this.#enqueue(last);
    last.user.pause();
    this.#beginTurn(next.user);
    return true;
  }

  #servedTo(user: PoolUser): number {
    const start = this.#running.get(user);
    return (this.#served.get(user) ?? 0) + (start === undefined ? 0 : now() - start);
  }

  #asWaiting(user: PoolUser): Waiting {
    return { user, due: now() + Math.min(LONGEST_DELAY, this.#servedTo(user)) };
  }

  #enqueue(waiting: Waiting): void {
    const before = this.#line.findLastIndex((other) => goesBefore(other, waiting));
    this.#line.splice(before + 1, 0, waiting);
    if (waiting.user.hasStarted) this.#paused.add(waiting.user);
  }

  #dequeue(user: PoolUser): void {
    const index = this.#line.findIndex((waiting) => waiting.user === user);
    if (index >= 0) this.#line.splice(index, 1);
    this.#paused.delete(user);
  }

  #beginTurn(user: PoolUser): void {
    this.#dequeue(user);
    this.#running.set(user, now());
    user.resume();
  }

  #endTurn(user: PoolUser): void {
    this.#served.set(user, this.#servedTo(user));
    this.#running.delete(user);
  }
}

export const pool = new Pool();
