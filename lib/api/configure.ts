import { MOST_THREADS, slots } from '../runtime/pool.js';
import { checkOptions, wholeNumberFrom } from './options.js';

/** Options of {@link configure}. */
export interface Configuration {
  /** How many jobs may compute at once; others wait. By default, the number of cores. */
  poolSize?: number;
}

/** Changes settings that hold for all later calls from this thread. */
export function configure(configuration: Configuration): void {
  checkOptions(configuration, { poolSize: wholeNumberFrom(1, MOST_THREADS) });
  if (configuration.poolSize) slots.resize(configuration.poolSize);
}
