import { fstatSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { KINDS } from '../../subsets/settings.js';
import { algorithmFlag, explainFlag, formulaCommand, limitFlag, rotationFlag } from '../flags.js';
import type { Invocation } from '../invocation.js';
import { listSets, headingOf, type EnumerateFlags } from '../listing.js';
import { addTlsFlags, redisFlag, refuseTlsFlagsAlone } from '../redis-flags.js';
import { jsonLines } from '../../results/sets/json.js';
import { text } from '../../results/sets/text.js';

const EXAMPLES = `
Examples:
  muskit enumerate rules.cnf --limit 10 --diverse
  muskit enumerate rules.cnf --kind both --json > results.jsonl
  muskit enumerate rules.cnf --kind both --resume results.jsonl
  muskit enumerate rules.cnf --dedupe --count --timeout 60`;

export function addEnumerate(program: Command, invocation: Invocation): void {
  const command = formulaCommand(
    program,
    'enumerate',
    'list MUSes, MCSes or both, as they are found',
  )
    .addOption(new Option('--kind <kind>', 'what to list').choices(KINDS).default('mus'))
    .addOption(algorithmFlag('enumerate'))
    .addOption(rotationFlag())
    .addOption(limitFlag())
    .option('--count', 'count the sets, without listing them')
    .option('--diverse', 'prefer MUSes that overlap least with those before them')
    .addOption(
      new Option('--resume <results>', 'append to these results what they lack').conflicts('count'),
    )
    .addOption(
      redisFlag('run on the workers of this Redis').conflicts(['jobs', 'smtSolver', 'memoryLimit']),
    );
  addTlsFlags(command)
    .addOption(explainFlag())
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: EnumerateFlags) => {
      refuseTlsFlagsAlone(flags);
      if (flags.resume === undefined) return list(file, flags, invocation);
      const { resume } = await import('../resume.js');
      return resume(file, flags.resume, flags, invocation);
    });
}

async function list(file: string, flags: EnumerateFlags, invocation: Invocation): Promise<void> {
  const { output } = invocation;
  const { json: isJson = false, count } = flags;
  // The hash lets a file be resumed. On a terminal or in a pipe it would only be in the way.
  const showsHash = isJson || (!count && fstatSync(1).isFile());
  const format = (isJson ? jsonLines : text)(headingOf(flags), showsHash);
  const formula = await invocation.read(file, flags, showsHash);
  const write = (lines: string | Uint8Array) => output.write(lines);
  const begin = () => write(format.opening(formula));

  const summary =
    formula && (await listSets(formula, flags, invocation, { format, isJson, begin, write }));
  if (!formula) await begin();
  const unread = { status: invocation.earlyStatus, muses: 0, mcses: 0, satCalls: 0 };
  await write(format.closing({ ...(summary ?? unread), seconds: invocation.seconds }));
}
