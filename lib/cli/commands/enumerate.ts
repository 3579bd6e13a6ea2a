import { Option, type Command } from 'commander';
import type { EnumerateOptions } from '../../api/options.js';
import { Parcels } from '../../api/parcels.js';
import { namesField } from '../../api/problem.js';
import type { Parcel } from '../../runtime/sink.js';
import { eachOf } from '../../subsets/sets.js';
import { KINDS } from '../../subsets/settings.js';
import {
  algorithmFlag,
  formulaCommand,
  limitFlag,
  rotationFlag,
  type CommonFlags,
} from '../flags.js';
import type { Invocation } from '../invocation.js';
import type { ResultFormat } from '../results/format.js';
import { jsonLines } from '../results/json.js';
import { text } from '../results/text.js';

type Flags = CommonFlags &
  Pick<EnumerateOptions, 'kind' | 'algorithm' | 'rotation' | 'limit' | 'diverse'> & {
    count?: boolean;
  };

const EXAMPLES = `
Examples:
  muskit enumerate rules.cnf --limit 10 --diverse
  muskit enumerate rules.cnf --kind both --json > results.jsonl
  muskit enumerate rules.cnf --dedupe --count --timeout 60`;

export function addEnumerate(program: Command, invocation: Invocation): void {
  formulaCommand(program, 'enumerate', 'list MUSes, MCSes or both, as they are found')
    .addOption(new Option('--kind <kind>', 'what to list').choices(KINDS).default('mus'))
    .addOption(algorithmFlag('enumerate'))
    .addOption(rotationFlag())
    .addOption(limitFlag())
    .option('--count', 'count the sets, without listing them')
    .option('--diverse', 'prefer MUSes that overlap least with those before them')
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: Flags) => list(file, flags, invocation));
}

async function list(file: string, flags: Flags, invocation: Invocation): Promise<void> {
  const { kind, algorithm, rotation, limit, diverse, jobs, count, json, dedupe = false } = flags;
  const { output } = invocation;
  const format = (json ? jsonLines : text)({ command: 'enumerate', dedupe, kind, count });
  const formula = await invocation.read(file, flags);
  const options = {
    ...invocation.optionsFor(flags),
    kind,
    algorithm,
    rotation,
    limit,
    diverse,
    jobs,
  };
  // Sets without names come from the workers as finished lines.
  const encoding = count ? 'nothing' : formula?.names.size ? 'arrays' : json ? 'json' : 'text';
  const parcels = formula && new Parcels(formula, options, encoding, invocation.interrupt);

  await output.write(format.opening(formula));
  for (let parcel; (parcel = await parcels?.next());) {
    await output.write(linesOf(parcel, formula?.names ?? new Map(), format));
  }
  invocation.progress.clear();
  const unread = { status: invocation.earlyStatus, muses: 0, mcses: 0, satCalls: 0 };
  await output.write(
    format.closing({ ...(parcels?.summary ?? unread), seconds: invocation.seconds }),
  );
}

function linesOf(parcel: Parcel, names: ReadonlyMap<number, string>, format: ResultFormat) {
  if ('lines' in parcel) return parcel.lines;
  const lines = Array.from(eachOf(parcel), (set) => {
    const indices = Array.from(set);
    return format.set({ type: parcel.type, indices, ...namesField(names, indices) });
  });
  return lines.join('');
}
