// Starting a worker takes longer than most searches. One whose results cannot pile up behind it runs
// on the main thread instead, which the command line has no other use for.

import { native } from '../native/addon.js';
import type { Caller } from '../runtime/job.js';
import type { Invocation } from './invocation.js';

export function callerFor({ interrupt }: Invocation): Caller {
  return {
    interrupt,
    takeThread() {
      native().watchInterrupt();
      return true;
    },
  };
}
