import { basename } from 'node:path';
import type { Command } from 'commander';
import { ask } from '../../api/question.js';
import { MuskitError } from '../../errors.js';
import type { Chunks } from '../../input/chunks.js';
import { optionsOf } from '../../results/sets/question.js';
import type { Reading } from '../../subsets/text-problem.js';
import { checkFiles, openResults, saveFile, type StoredResults } from '../files.js';
import type { Invocation } from '../invocation.js';
import { mapFlag, readModelFor } from '../model-flags.js';

interface Flags {
  output?: string;
  map?: string[];
}

const EXAMPLES = `
Examples:
  muskit enumerate rules.cnf --kind both --json > results.jsonl
  muskit report rules.cnf results.jsonl --output report.html
  muskit ivc model.lus --all --json | muskit report model.lus - > report.html`;

export function addReport(program: Command, invocation: Invocation): void {
  program
    .command('report')
    .description('write stored results as one HTML page')
    .argument('<file>', 'the formula or the model')
    .argument('<results>', 'the output of another command on it; - is standard input')
    .option('--output <file>', 'where to write the page (default: standard output)')
    .addOption(mapFlag())
    .addHelpText('after', EXAMPLES)
    .action((file: string, results: string, flags: Flags) =>
      report(file, results, flags, invocation),
    );
}

async function report(
  file: string,
  results: string,
  { output, map = [] }: Flags,
  invocation: Invocation,
) {
  await checkFiles([file, results, ...map], output);
  using stored = openResults(results);
  invocation.catchInterrupt();
  const page = await invocation.unlessStopped(pageOf(file, map, stored, invocation), {});
  invocation.progress.clear();
  if (page === undefined) return;
  await (output === undefined ? invocation.output.write(page) : saveFile(output, page));
}

async function pageOf(
  file: string,
  map: string[],
  { name, chunks }: StoredResults,
  invocation: Invocation,
) {
  const { peekResults } = await import('../../results/reader.js');
  const { reading, isOfModel, chunks: unpacked } = await peekResults(chunks, name);
  const stored = { name, chunks: untilAborted(unpacked, invocation.interrupt) };
  return isOfModel
    ? modelPage(file, map, stored, invocation)
    : formulaPage(file, stored, reading, invocation);
}

async function* untilAborted(chunks: Chunks, signal: AbortSignal): Chunks {
  for await (const chunk of chunks) {
    signal.throwIfAborted();
    yield chunk;
  }
}

const titleOf = (file: string): string => (file === '-' ? 'standard input' : basename(file));

async function formulaPage(
  file: string,
  stored: StoredResults,
  reading: Reading,
  invocation: Invocation,
) {
  const formula = await invocation.read(file, { ...reading, hard: [] }, true);
  if (!formula) return undefined;
  const [{ StoredSets }, { Explainer }, { SetDigest }, { conflictReport }] = await Promise.all([
    import('../../results/sets/stored.js'),
    import('../../api/explain.js'),
    import('../../report/set-digest.js'),
    import('../../report/conflicts.js'),
  ]);
  const reader = new StoredSets(stored.name, formula);
  const sets = { mus: new SetDigest(), mcs: new SetDigest(), core: new SetDigest() };
  for await (const { set } of reader.entries(stored.chunks, true)) sets[set.type].add(set.indices);
  const { isEnumeration, isCount, dedupe: isDeduped = false } = reader;
  const ending = reader.isWhole || reader.status !== 'complete' ? reader.status : undefined;
  if (isCount) {
    throw new MuskitError(
      'ERR_MUSKIT_READ',
      `${stored.name}: results of --count have no sets to show`,
    );
  }
  return conflictReport(
    titleOf(file),
    { sets, ending, isEnumeration, isDeduped },
    new Explainer(ask(formula, optionsOf(reader.question, formula.size))),
  );
}

async function modelPage(
  file: string,
  map: string[],
  stored: StoredResults,
  invocation: Invocation,
) {
  const model = await readModelFor(invocation, file, { map }, true);
  if (!model) return undefined;
  const { StoredProofs } = await import('../../results/proofs/stored.js');
  const results = new StoredProofs(stored.name, model);
  await results.read(stored.chunks, { interrupt: invocation.interrupt });
  const verdicts = results.properties.map(({ verdict }) => verdict);
  if (results.command === 'ivc') {
    return (await import('../../report/cores.js')).coreReport(titleOf(file), results);
  }
  if (results.command === 'invariant') {
    const { invariantReport } = await import('../../report/invariant.js');
    return invariantReport(titleOf(file), verdicts[0], results);
  }
  const { verdictReport } = await import('../../report/verdicts.js');
  return verdictReport(titleOf(file), verdicts, results);
}
