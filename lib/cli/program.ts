import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { messageOf, MuskitError } from '../errors.js';
import { abandonPipes } from '../input/pipe.js';
import { addEnumerate } from './commands/enumerate.js';
import { addInvariant } from './commands/invariant.js';
import { addProofs } from './commands/proofs.js';
import { addReport } from './commands/report.js';
import { addSingles } from './commands/single.js';
import { addVerify } from './commands/verify.js';
import { addWorker } from './commands/worker.js';
import { Exit, Invocation } from './invocation.js';
import { withoutLogins } from './redis-flags.js';

const EXAMPLES = `
FILE is CNF, GCNF, WCNF, OPB, SMT-LIB 2 or LTL, and MODEL is AIGER or Lustre. Either may be
packed with gzip, xz, lzma, bzip2 or zstd; - is standard input.

Examples:
  muskit mus rules.cnf                        one minimal conflict
  muskit enumerate rules.cnf --limit 100      a hundred of them
  muskit mcs rules.cnf                        what to drop to end all conflicts
  muskit prove design.aig                     safe or unsafe
  muskit ivc controller.lus --all             the sets of equations that prove it
  muskit help enumerate                       a command's options`;

/** Runs the command line, and returns its exit status. */
export async function run(argv: string[]): Promise<number> {
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const invocation = new Invocation();
  const program = new Command('muskit')
    .description('Explains why constraints conflict and why proofs hold.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .hook('postAction', abandonPipes)
    .configureOutput({
      outputError: (message, write) => {
        write(withoutLogins(message));
      },
    })
    .exitOverride();
  addSingles(program, invocation);
  addEnumerate(program, invocation);
  addVerify(program, invocation);
  addProofs(program, invocation);
  addInvariant(program, invocation);
  addReport(program, invocation);
  addWorker(program, invocation);

  try {
    await program.parseAsync(argv);
    return invocation.finalStatus;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Answer : Exit.Usage;
    if (invocation.output.isClosed && error === invocation.output.failure.reason)
      return invocation.finalStatus;
    invocation.progress.clear();
    const isOurs = error instanceof MuskitError && error.code !== 'ERR_MUSKIT_INTERNAL';
    console.error('muskit:', isOurs ? withoutLogins(messageOf(error)) : error);
    return isOurs && error.code === 'ERR_MUSKIT_ARGUMENT' ? Exit.Usage : Exit.Failure;
  }
}
