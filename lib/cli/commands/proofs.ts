import { Option, type Command } from 'commander';
import { toPla } from '../../api/invariant.js';
import { equationOf, sourceLinesOf, toVcd } from '../../api/model-parts.js';
import type { Model } from '../../api/model.js';
import { controlsOf } from '../../api/options.js';
import {
  ProofLog,
  type Cut,
  type Goal,
  type IvcSummary,
  type Verdict,
} from '../../api/proof-log.js';
import { Run } from '../../api/run.js';
import { MuskitError } from '../../errors.js';
import {
  ALL_CORES_ALGORITHMS,
  ELEMENT_KINDS,
  ONE_CORE_ALGORITHMS,
  type AllCoresAlgorithm,
  type ElementKind,
  type OneCoreAlgorithm,
} from '../../ivc/algorithms.js';
import { checkFiles, saveFile } from '../files.js';
import { explainFlag, limitFlag, listOf, seconds, smtSolverFlag } from '../flags.js';
import type { Invocation } from '../invocation.js';
import { modelCommand, readModelFor, type ModelFlags } from '../model-flags.js';
import { proofsAsJson } from '../../results/proofs/json.js';
import { proofsAsText } from '../../results/proofs/text.js';

interface Flags extends ModelFlags {
  smtSolver?: string;
  output?: string;
  all?: boolean;
  cuts?: boolean;
  allAssigned?: boolean;
  algorithm?: OneCoreAlgorithm | AllCoresAlgorithm;
  elements?: ElementKind;
  limit?: number;
  /** In seconds. */
  checkTimeout?: number;
  impact?: string[];
}

const MODEL = 'an AIGER circuit or a Lustre program';

const PROVE_EXAMPLES = `
Examples:
  muskit prove design.aig --output evidence.txt
  muskit prove controller.lus --property ok --timeout 60`;

const IVC_EXAMPLES = `
Examples:
  muskit ivc design.aig
  muskit ivc controller.lus --all --all-assigned
  muskit ivc controller.lus --cuts
  muskit ivc controller.lus --impact sensor_a,sensor_b`;

export function addProofs(program: Command, invocation: Invocation): void {
  modelCommand(program, 'prove', 'decide whether the properties of a model hold', MODEL)
    .addOption(smtSolverFlag())
    .option(
      '--output <file>',
      "also write a circuit's invariant as PLA, or its witness; as waves if it is *.vcd",
    )
    .addHelpText('after', PROVE_EXAMPLES)
    .action((file: string, flags: Flags) => run('verdict', file, flags, invocation));

  const algorithms = new Set([...ONE_CORE_ALGORITHMS, ...ALL_CORES_ALGORITHMS]);
  modelCommand(program, 'ivc', 'find the minimal sets of elements that prove a property', MODEL)
    .option('--all', 'every minimal core, and which elements are MUST, MAY and irrelevant')
    .option('--cuts', 'the minimal cut sets: the least sets of faults that break a property')
    .addOption(new Option('--algorithm <name>', 'the method').choices([...algorithms]))
    .addOption(new Option('--elements <kind>', 'what counts as one').choices(ELEMENT_KINDS))
    .option('--all-assigned', 'every Lustre local and output is an element')
    .option('--impact <names>', 'which properties keep a proof when these elements change', listOf)
    .option('--check-timeout <seconds>', 'for each check after the first proof', seconds)
    .addOption(limitFlag())
    .addOption(explainFlag())
    .addOption(smtSolverFlag())
    .addHelpText('after', IVC_EXAMPLES)
    .action((file: string, flags: Flags) => run(coreGoalOf(flags), file, flags, invocation));
}

function coreGoalOf({ all, cuts, algorithm = 'auto' }: Flags): Goal {
  if (cuts && algorithm !== 'auto')
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', '--cuts has one algorithm: drop --algorithm');
  if (cuts && !all) return 'cuts';
  const allowed: readonly string[] = all ? ALL_CORES_ALGORITHMS : ONE_CORE_ALGORITHMS;
  if (allowed.includes(algorithm)) return all ? 'all cores' : 'one core';
  const message = `The algorithm ${algorithm} ${all ? 'finds one core: drop' : 'needs'} --all`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

async function run(goal: Goal, file: string, flags: Flags, invocation: Invocation): Promise<void> {
  const { output } = invocation;
  const { output: target, checkTimeout } = flags;
  await checkFiles([file, ...(flags.map ?? [])], target);
  output.needsReader = target === undefined;
  const format = (flags.json ? proofsAsJson : proofsAsText)({ ...flags, goal });
  const model = await readModelFor(invocation, file, flags);
  if (!model) {
    const ending = { status: invocation.earlyStatus, satCalls: 0, elements: [], properties: [] };
    await output.write(format.opening(model) + format.closing(ending, invocation.seconds));
    return;
  }
  const isOneProperty = flags.property !== undefined || model.properties.length === 1;
  if (target !== undefined && (model.format !== 'aiger' || !isOneProperty)) {
    const message = '--output is for one property of a circuit; --property picks it';
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }

  const options = {
    ...flags,
    ...invocation.controlsFor(flags),
    checkTimeout: checkTimeout === undefined ? undefined : checkTimeout * 1000,
  };
  const log = new ProofLog(model, goal, options);
  const source = flags.explain ? sourceLinesOf(model) : undefined;
  const equationsOf = ({ indices }: Cut) =>
    source &&
    indices
      .flatMap((index) => log.elements[index] ?? [])
      .map((element) => equationOf(element, source));
  await output.write(format.opening(model));
  const search = new Run(log.plan, controlsOf(options), log.summary.bind(log));
  for await (const event of search.items()) {
    const step = log.take(event);
    if (!step) continue;
    if (step.type === 'warning') invocation.warn(step.message);
    else if (step.type === 'ivc') await output.write(format.ivc(step.ivc, equationsOf(step.ivc)));
    else if (step.type === 'cut') await output.write(format.cut(step.cut, equationsOf(step.cut)));
    else await output.write(format.verdict(step.verdict));
  }
  const summary = search.summary as IvcSummary;
  invocation.progress.clear();
  await output.write(format.closing(summary, invocation.seconds));
  if (target === undefined) return;
  const [verdict] = summary.properties;
  const evidence = verdict && evidenceOf(model, verdict, /\.vcd$/i.test(target));
  const lack = verdict?.result === 'safe' ? 'counterexample' : 'verdict';
  if (evidence !== undefined) await saveFile(target, evidence);
  else invocation.warn(`there is no ${lack}, so ${target} was not written`);
}

function evidenceOf(model: Model, { invariant, counterexample }: Verdict, wantsWaves: boolean) {
  if (wantsWaves) return counterexample && toVcd(model, counterexample);
  return invariant ? toPla(model, invariant) : counterexample?.witness;
}
