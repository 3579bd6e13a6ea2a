import type { Command } from 'commander';
import { configure } from '../../api/configure.js';
import { messageOf } from '../../errors.js';
import { jobsFlag, memoryLimitFlag, seconds, smtSolverFlag } from '../flags.js';
import type { Invocation } from '../invocation.js';
import { addTlsFlags, redisFlag, redisOf, type RedisFlags } from '../redis-flags.js';

interface Flags extends RedisFlags {
  jobs?: number;
  smtSolver?: string;
  /** In bytes. */
  memoryLimit?: number;
  /** In seconds. */
  stallTimeout?: number;
}

const EXAMPLES = `
It runs until Ctrl-C or SIGTERM, and then hands its jobs back to the queue.

Examples:
  muskit worker --redis redis://queue.example:6379 --jobs 8
  MUSKIT_REDIS_URL=rediss://queue.example:6380 muskit worker --redis-ca ca.pem
  muskit enumerate rules.cnf --redis redis://queue.example:6379`;

/** A lost connection fails again several times a second, and is told no more often than this. */
const REPEAT_MILLISECONDS = 10_000;

export function addWorker(program: Command, invocation: Invocation): void {
  const command = program
    .command('worker')
    .description('serve the jobs of a queue on Redis')
    .addOption(redisFlag('the address of Redis'));
  addTlsFlags(command)
    .addOption(jobsFlag())
    .addOption(smtSolverFlag())
    .addOption(memoryLimitFlag())
    .option(
      '--stall-timeout <seconds>',
      'the silence after which it counts as dead (default: 5)',
      seconds,
    )
    .addHelpText('after', EXAMPLES)
    .action((flags: Flags) => serve(flags, invocation));
}

async function serve(flags: Flags, invocation: Invocation): Promise<void> {
  const { jobs = 1, smtSolver, memoryLimit, stallTimeout } = flags;
  const { url, tls } = await redisOf(flags);
  const { startWorker } = await import('../../queue/worker.js');
  configure({ poolSize: jobs });
  let last = { message: '', time: 0 };
  const onError = (error: unknown) => {
    const [message, time] = [messageOf(error), performance.now()];
    if (message === last.message && time - last.time < REPEAT_MILLISECONDS) return;
    last = { message, time };
    invocation.warn(message);
  };
  const worker = await startWorker(url, {
    ...tls,
    jobs,
    smtSolver,
    memoryLimit,
    stallTimeout: stallTimeout && Math.round(stallTimeout * 1000),
    onError,
  });
  await new Promise((stop) => {
    invocation.endsByTermination = true;
    invocation.catchInterrupt();
    invocation.interrupt.addEventListener('abort', stop);
    console.error('muskit: the worker is ready');
  });
  await worker.close();
}
