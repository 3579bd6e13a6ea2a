import { Option, type Command } from 'commander';
import { minimizeInvariant, toPla } from '../../api/invariant.js';
import { clauseWriterFor } from '../../api/model-parts.js';
import { INVARIANT_ALGORITHMS, type InvariantAlgorithm } from '../../circuit/msis/names.js';
import { checkFiles, saveFile } from '../files.js';
import { explainFlag } from '../flags.js';
import type { Invocation } from '../invocation.js';
import { modelCommand, readModelFor, type ModelFlags } from '../model-flags.js';
import { invariantAsJson, invariantAsText } from '../../results/proofs/invariant.js';

interface Flags extends ModelFlags {
  from?: string;
  output?: string;
  standalone?: boolean;
  algorithm: InvariantAlgorithm;
}

const EXAMPLES = `
Examples:
  muskit invariant design.aig
  muskit invariant design.aig --from abc.pla --standalone --output small.pla`;

export function addInvariant(program: Command, invocation: Invocation): void {
  const algorithmFlag = new Option('--algorithm <name>', 'the method');
  modelCommand(program, 'invariant', 'find a minimal safe inductive invariant', 'an AIGER circuit')
    .option('--from <file>', "start from this one: ABC's PLA, or a clause of literals a line")
    .option('--output <file>', "also write it as ABC's PLA")
    .option('--standalone', 'the clauses must be inductive without the property, and imply it')
    .addOption(algorithmFlag.choices(INVARIANT_ALGORITHMS).default('auto'))
    .addOption(explainFlag())
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: Flags) => run(file, flags, invocation));
}

async function run(file: string, flags: Flags, invocation: Invocation): Promise<void> {
  const { output } = invocation;
  const { output: target, property, from, algorithm, standalone = false } = flags;
  await checkFiles([file, from, ...(flags.map ?? [])], target);
  output.needsReader = target === undefined;
  const format = flags.json ? invariantAsJson : invariantAsText;
  const model = await readModelFor(invocation, file, flags);
  if (!model) {
    const result = { status: invocation.earlyStatus, satCalls: 0 };
    await output.write(format({ standalone, result, seconds: invocation.seconds }));
    return;
  }
  if (property === undefined && model.properties.length > 1) {
    invocation.warn(
      `this is for the first of ${model.properties.length} properties: see --property`,
    );
  }

  const options = {
    ...invocation.controlsFor(flags),
    from: from === '-' ? process.stdin : from,
    property,
    algorithm,
    standalone,
  };
  const result = await minimizeInvariant(model, options);
  invocation.progress.clear();
  for (const warning of result.warnings) invocation.warn(warning);
  if (result.result === 'unknown' && result.invariant && result.status !== 'complete') {
    invocation.warn('the run ended before the invariant was checked, so it is given unchanged');
  }
  const texts = flags.explain ? result.invariant?.map(clauseWriterFor(model)) : undefined;
  await output.write(format({ model, standalone, result, texts, seconds: invocation.seconds }));
  if (target === undefined) return;
  if (result.invariant) await saveFile(target, toPla(model, result.invariant));
  else invocation.warn(`there is no invariant, so ${target} was not written`);
}
