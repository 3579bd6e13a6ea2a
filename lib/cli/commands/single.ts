import type { Command } from 'commander';
import { dataOf, type Formula } from '../../api/formula.js';
import { prepare } from '../../api/problem.js';
import { findSingle, type SmallestResult } from '../../api/single.js';
import { toFile } from '../../api/write.js';
import type { Settings } from '../../subsets/settings.js';
import { checkFiles, saveFile } from '../files.js';
import {
  algorithmFlag,
  explainFlag,
  formulaCommand,
  rotationFlag,
  type CommonFlags,
} from '../flags.js';
import type { Invocation } from '../invocation.js';
import { setWriterFor } from '../../results/sets/explain.js';
import { jsonLines } from '../../results/sets/json.js';
import { text } from '../../results/sets/text.js';

type Flags = CommonFlags & Partial<Pick<Settings, 'algorithm' | 'rotation'>> & { output?: string };
type Result = Omit<SmallestResult, 'milliseconds'>;
type Name = 'mus' | 'mcs' | 'smallest';

const EXAMPLES = {
  mus: `
Examples:
  muskit mus rules.cnf
  muskit mus design.cnf.xz --timeout 60 --output conflict.cnf
  muskit mus query.smt2 --split --output conflict.smt2`,
  mcs: `
Examples:
  muskit mcs rules.cnf
  muskit mcs rules.gcnf --json`,
  smallest: `
Examples:
  muskit smallest rules.cnf
  muskit smallest costs.wcnf --timeout 60`,
};

export function addSingles(program: Command, invocation: Invocation): void {
  const add = (name: Name, description: string) =>
    formulaCommand(program, name, description)
      .addOption(explainFlag())
      .addHelpText('after', EXAMPLES[name])
      .action((file: string, flags: Flags) => find(name, file, flags, invocation));
  const outputFlag = [
    '--output <file>',
    'also write the set as a CNF, SMT-LIB or LTL file',
  ] as const;

  add('mus', 'find one minimal unsatisfiable subset')
    .addOption(algorithmFlag('mus'))
    .addOption(rotationFlag())
    .option(...outputFlag);
  add('mcs', 'find one minimal correction set, ignoring weights');
  add('smallest', 'find a MUS of least size, or of least weight in WCNF')
    .addOption(algorithmFlag('smallest'))
    .option(...outputFlag);
}

async function find(command: Name, file: string, flags: Flags, invocation: Invocation) {
  const { algorithm, rotation, jobs, output: target } = flags;
  await checkFiles([file], target);
  invocation.output.needsReader = target === undefined;
  const format = (flags.json ? jsonLines : text)({ command, dedupe: flags.dedupe ?? false });
  const formula = await invocation.read(file, flags);
  if (command === 'mcs' && formula && hasWeights(formula)) {
    invocation.warn('mcs ignores weights: the set is minimal, but another may weigh less');
  }
  await invocation.output.write(format.opening(formula));

  const options = { ...invocation.optionsFor(flags), algorithm, rotation, jobs };
  const result: Result = formula
    ? await findSingle(command, formula, options)
    : {
        status: invocation.earlyStatus,
        type: 'none',
        indices: [],
        hardConflict: false,
        satCalls: 0,
      };
  invocation.progress.clear();
  const { type } = result;
  const counts = { muses: Number(type === 'mus'), mcses: Number(type === 'mcs') };
  await invocation.output.write(
    (!formula || type === 'none' ? '' : setWriterFor(formula, format, flags)({ ...result, type })) +
      format.closing({ ...result, ...counts, seconds: invocation.seconds }),
  );
  if (target !== undefined) await save(formula, result, target);
}

const hasWeights = (formula: Formula) => dataOf(formula)?.weights.some((weight) => weight !== 1);

async function save(formula: Formula | undefined, result: Result, target: string): Promise<void> {
  const { type } = result;
  if (!formula || type === 'none') {
    console.error(`muskit: warning: there is no set, so ${target} was not written`);
    return;
  }
  const doubt =
    result.status === 'approximate' ? 'some checks had no answer' : 'the search was stopped early';
  const note = type === 'core' ? `unsatisfiable, but ${doubt}` : undefined;
  await saveFile(target, await toFile(prepare(formula), result.indices, note));
}
