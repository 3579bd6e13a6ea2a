import { MOST_THREADS, pool, type PoolLoad } from '../runtime/pool.js';
import { checkOptions, wholeNumberFrom } from './options.js';

/** Options of {@link configure}. */
export interface Configuration {
  /** How many jobs may compute at once. By default, the number of cores. */
  poolSize?: number;
  /**
   * How many jobs may be paused in favour of others, each with its thread and its memory. Past
   * that, a new job waits for the end of another. By default four times `poolSize`, and at least 8.
   */
  maxPaused?: number;
}

/** Changes settings that hold for all later calls from this thread. */
export function configure(configuration: Configuration): void {
  checkOptions(configuration, {
    poolSize: wholeNumberFrom(1, MOST_THREADS),
    maxPaused: wholeNumberFrom(0, MOST_THREADS),
  });
  pool.configure(configuration.poolSize, configuration.maxPaused);
}

/** How busy this thread's pool is now, so that a service can turn requests away. */
export const poolLoad = (): PoolLoad => pool.load;
