import { Option, type Command } from 'commander';
import { toPla } from '../../api/invariant.js';
import { equationOf, sourceLinesOf } from '../../api/model-parts.js';
import { readModelUnlessStopped, type Model } from '../../api/model.js';
import { controlsOf } from '../../api/options.js';
import { ProofLog, type Goal, type Ivc, type IvcSummary } from '../../api/proof-log.js';
import { Run } from '../../api/run.js';
import { MuskitError } from '../../errors.js';
import {
  ALL_CORES_ALGORITHMS,
  ELEMENT_KINDS,
  ONE_CORE_ALGORITHMS,
  type AllCoresAlgorithm,
  type OneCoreAlgorithm,
} from '../../ivc/algorithms.js';
import { checkFiles, saveFile } from '../files.js';
import { explainFlag, limitFlag, listOf, seconds, smtSolverFlag } from '../flags.js';
import type { Invocation } from '../invocation.js';
import { modelCommand, type ModelFlags } from '../model-flags.js';
import { proofsAsJson } from '../../results/proofs/json.js';
import { proofsAsText } from '../../results/proofs/text.js';

interface Flags extends ModelFlags {
  smtSolver?: string;
  output?: string;
  all?: boolean;
  allAssigned?: boolean;
  algorithm?: OneCoreAlgorithm | AllCoresAlgorithm;
  elements?: (typeof ELEMENT_KINDS)[number];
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
  muskit ivc controller.lus --impact sensor_a,sensor_b`;

export function addProofs(program: Command, invocation: Invocation): void {
  modelCommand(program, 'prove', 'decide whether the properties of a model hold', MODEL)
    .addOption(smtSolverFlag())
    .option('--output <file>', "also write a circuit's invariant as PLA, or its witness")
    .addHelpText('after', PROVE_EXAMPLES)
    .action((file: string, flags: Flags) => run('verdict', file, flags, invocation));

  const algorithms = new Set([...ONE_CORE_ALGORITHMS, ...ALL_CORES_ALGORITHMS]);
  modelCommand(program, 'ivc', 'find the minimal sets of elements that prove a property', MODEL)
    .option('--all', 'every minimal core, and which elements are MUST, MAY and irrelevant')
    .addOption(new Option('--algorithm <name>', 'the method').choices([...algorithms]))
    .addOption(new Option('--elements <kind>', 'of a circuit').choices(ELEMENT_KINDS))
    .option('--all-assigned', 'every Lustre local and output is an element')
    .option('--impact <names>', 'which properties keep a proof when these elements change', listOf)
    .option('--check-timeout <seconds>', 'for each check after the first proof', seconds)
    .addOption(limitFlag())
    .addOption(explainFlag())
    .addOption(smtSolverFlag())
    .addHelpText('after', IVC_EXAMPLES)
    .action((file: string, flags: Flags) => run(coreGoalOf(flags), file, flags, invocation));
}

function coreGoalOf({ all, algorithm = 'auto' }: Flags): Goal {
  const allowed: readonly string[] = all ? ALL_CORES_ALGORITHMS : ONE_CORE_ALGORITHMS;
  if (allowed.includes(algorithm)) return all ? 'all cores' : 'one core';
  const message = `The algorithm ${algorithm} ${all ? 'finds one core: drop' : 'needs'} --all`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

async function run(goal: Goal, file: string, flags: Flags, invocation: Invocation): Promise<void> {
  const { output } = invocation;
  const { output: target, checkTimeout } = flags;
  await checkFiles([file], target);
  output.needsReader = target === undefined;
  const format = (flags.json ? proofsAsJson : proofsAsText)({ ...flags, goal });
  const model = await invocation.readWith(readModelUnlessStopped, file, flags);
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
  const equationsOf = ({ indices }: Ivc) =>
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
    else await output.write(format.verdict(step.verdict));
  }
  const summary = search.summary as IvcSummary;
  invocation.progress.clear();
  await output.write(format.closing(summary, invocation.seconds));
  if (target === undefined) return;
  const evidence = evidenceOf(model, summary);
  if (evidence !== undefined) await saveFile(target, evidence);
  else invocation.warn(`there is no verdict, so ${target} was not written`);
}

function evidenceOf(model: Model, { properties: [verdict] }: IvcSummary) {
  if (!verdict?.invariant) return verdict?.counterexample?.witness;
  return toPla(model, verdict.invariant);
}
