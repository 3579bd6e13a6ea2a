import { Option, type Command } from 'commander';
import type { Formula } from '../../api/formula.js';
import { ask, type Asked } from '../../api/question.js';
import type { SmallestResult } from '../../api/result-types.js';
import { findSingle } from '../../api/single.js';
import { toFile, toOpb } from '../../api/write.js';
import { MuskitError } from '../../errors.js';
import { setWriterFor } from '../../results/sets/explain.js';
import { jsonLines } from '../../results/sets/json.js';
import { optionsOf, questionIn } from '../../results/sets/question.js';
import { text } from '../../results/sets/text.js';
import { ALGORITHMS, type Settings } from '../../subsets/settings.js';
import { checkFiles, saveFile } from '../files.js';
import {
  algorithmFlag,
  explainFlag,
  formulaCommand,
  rotationFlag,
  type CommonFlags,
} from '../flags.js';
import type { Invocation } from '../invocation.js';

type Flags = CommonFlags &
  Partial<Pick<Settings, 'algorithm' | 'rotation' | 'ordered'>> & {
    output?: string;
    kind?: 'mus' | 'mcs';
    model?: boolean;
  };
type Result = Omit<SmallestResult, 'milliseconds'>;
type Name = 'mus' | 'mcs' | 'smallest';

const EXAMPLES = {
  mus: `
Examples:
  muskit mus rules.cnf
  muskit mus model.cnf --assume Electric --explain
  muskit mus design.cnf.xz --timeout 60 --output conflict.cnf
  muskit mus query.smt2 --split --output conflict.smt2`,
  mcs: `
Examples:
  muskit mcs rules.cnf
  muskit mcs rules.gcnf --ordered --model --json`,
  smallest: `
Examples:
  muskit smallest rules.cnf
  muskit smallest costs.wcnf --kind mcs --timeout 60`,
};

export function addSingles(program: Command, invocation: Invocation): void {
  const add = (name: Name, description: string) =>
    formulaCommand(program, name, description)
      .addOption(explainFlag())
      .addHelpText('after', EXAMPLES[name])
      .action((file: string, flags: Flags) => find(name, file, flags, invocation));
  const outputFlag = [
    '--output <file>',
    'also write the set as a CNF, OPB, SMT-LIB or LTL file',
  ] as const;

  add('mus', 'find one minimal unsatisfiable subset')
    .addOption(algorithmFlag('mus'))
    .addOption(rotationFlag())
    .option(...outputFlag);
  const modelFlag = ['--model', 'with an MCS, also a model of the rest'] as const;
  add('mcs', 'find one minimal correction set, ignoring weights')
    .option('--ordered', 'keep earlier constraints in favour of later ones')
    .option(...modelFlag);
  add('smallest', 'find a MUS or an MCS of least size, or of least weight in WCNF')
    .addOption(new Option('--kind <kind>', 'what to find (default: mus)').choices(['mus', 'mcs']))
    .addOption(algorithmFlag('smallest'))
    .option(...modelFlag)
    .option(...outputFlag);
}

function taskOf(command: Name, { kind, model, output, algorithm = 'auto' }: Flags) {
  const refusal = (message: string) => new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  if (kind !== 'mcs') {
    if (model && command === 'smallest') throw refusal('--model needs --kind mcs');
    return command;
  }
  if (output !== undefined) throw refusal('--output writes a MUS; drop it or --kind mcs');
  const known: readonly string[] = ALGORITHMS.smallestMcs.general;
  if (known.includes(algorithm)) return 'smallestMcs';
  throw refusal(`--kind mcs takes the algorithm ${known.join(' or ')}`);
}

async function find(command: Name, file: string, flags: Flags, invocation: Invocation) {
  const { algorithm, rotation, jobs, ordered, kind, dedupe = false, output: target } = flags;
  const task = taskOf(command, flags);
  await checkFiles([file], target);
  const { output } = invocation;
  output.needsReader = target === undefined;
  const heading = { command, dedupe, kind, question: questionIn(flags) };
  const format = (flags.json ? jsonLines : text)(heading);
  const finish = (result: Result, lines = '') => {
    const counts = { muses: Number(result.type === 'mus'), mcses: Number(result.type === 'mcs') };
    return output.write(
      lines + format.closing({ ...result, ...counts, seconds: invocation.seconds }),
    );
  };
  const leaveTarget = () => {
    if (target !== undefined) invocation.warn(`there is no set, so ${target} was not written`);
  };

  const formula = await invocation.read(file, flags);
  if (!formula) {
    const unread = { type: 'none' as const, indices: [], hardConflict: false, satCalls: 0 };
    await finish({ ...unread, status: invocation.earlyStatus }, format.opening(formula));
    leaveTarget();
    return;
  }
  const question = optionsOf(flags, formula.size);
  const asked = ask(formula, question);
  if (task === 'mcs' && !ordered && hasWeights(asked)) {
    invocation.warn(
      'mcs ignores weights: the set is minimal, but "smallest --kind mcs" may find a lighter one',
    );
  }
  await output.write(format.opening(formula));
  const settings = { algorithm, rotation, jobs, ordered, wantsModel: flags.model ?? false };
  const result = await findSingle(task, formula, {
    ...invocation.optionsFor(flags),
    ...question,
    ...settings,
  });
  invocation.progress.clear();
  const { type } = result;
  const write = setWriterFor(formula, asked, format, flags);
  await finish(result, type === 'none' ? '' : write({ ...result, type }));
  if (type === 'none') leaveTarget();
  else if (target !== undefined) await saveFile(target, await fileOf(formula, asked, result));
}

const hasWeights = ({ subject }: Asked) =>
  'cnf' in subject && subject.cnf.weights.some((weight) => weight !== 1);

async function fileOf({ format }: Formula, asked: Asked, { type, status, indices }: Result) {
  const doubt =
    status === 'approximate' ? 'some checks had no answer' : 'the search was stopped early';
  const note = type === 'core' ? `unsatisfiable, but ${doubt}` : undefined;
  return format === 'opb' ? toOpb(asked, indices, note) : toFile(asked, indices, note);
}
