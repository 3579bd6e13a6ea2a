import { now } from '../clock.js';
import { native } from '../native/addon.js';
import { solverBytes } from '../smt/open-solvers.js';

/** A look at the heap takes microseconds, and some tasks beat far more often than that allows. */
const LOOK_MILLISECONDS = 2;
/** After a collection, this much may pile up before the next; an eighth of the limit if more. */
const LEAST_GARBAGE = 8 << 20;
/** A block this small can always wait for the next heartbeat, which keeps the job's results. */
const LARGEST_HARMLESS_BLOCK = 64 << 20;

/** Holds a job on a worker thread to its memory limit. All that the thread has is the job's. */
export class Meter implements Disposable {
  // An import would slow the start of every worker.
  readonly #v8 = process.getBuiltinModule('node:v8');
  readonly #heldBefore = native().heldBytes();
  /** The heap after the last collection that was asked for. */
  #live = Infinity;
  #nextLook = 0;
  #isOver = false;

  constructor(readonly limit: number) {
    // An array that doubles asks for no more than twice what the job has.
    native().refuseAbove(Math.max(2 * limit, LARGEST_HARMLESS_BLOCK));
  }

  isOverLimit(): boolean {
    if (this.#isOver || now() < this.#nextLook) return this.#isOver;
    const outside = native().heldBytes() - this.#heldBefore + solverBytes();
    this.#isOver = !this.#heapFits(this.limit - outside);
    this.#nextLook = now() + LOOK_MILLISECONDS;
    return this.#isOver;
  }

  /** False only if the heap is too large even without its garbage. */
  #heapFits(room: number): boolean {
    if (room < 0) return false;
    const size = this.#heapSize();
    const slack = Math.max(LEAST_GARBAGE, this.limit / 8);
    if (size <= room || (this.#live <= room && size - this.#live < slack)) return true;
    native().collectGarbage(this.#v8.getHeapStatistics().heap_size_limit);
    this.#live = this.#heapSize();
    return this.#live <= room;
  }

  #heapSize(): number {
    const statistics = this.#v8.getHeapStatistics();
    return statistics.used_heap_size + statistics.external_memory;
  }

  [Symbol.dispose](): void {
    native().refuseAbove(-1);
  }
}
