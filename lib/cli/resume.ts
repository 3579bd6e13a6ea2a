import { MuskitError } from '../errors.js';
import { History } from '../runtime/history.js';
import type { Invocation } from './invocation.js';
import { listSets, headingOf, type EnumerateFlags } from './listing.js';
import { jsonLines } from '../results/sets/json.js';
import { text } from '../results/sets/text.js';
import { ResultsFile } from '../results/resume/results-file.js';
import { ResumedRun } from '../results/resume/resumed-run.js';

/** Appends to the results at `path` the sets that they lack, and a summary of them all. */
export async function resume(
  file: string,
  path: string,
  flags: EnumerateFlags,
  invocation: Invocation,
): Promise<void> {
  await using results = await ResultsFile.open(path);
  const leave = (reason: string) => {
    invocation.warn(`${path} is left as it is: ${reason}`);
  };
  const formula = await invocation.read(file, { ...flags, timeout: undefined }, true);
  const heading = headingOf(flags);
  using history = new History();
  const stored = formula && new ResumedRun(path, formula, heading, history);
  if (!stored || !(await results.readInto(stored, invocation.interrupt))) {
    leave('the run was interrupted before its search began');
    return;
  }
  if (stored.isFinished) {
    await results.repair();
    leave('it is complete already');
    return;
  }
  if (stored.isOpened && flags.json && !stored.isJson) {
    const message = `${path} holds text, and cannot be continued with --json`;
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }

  const isJson = flags.json ?? stored.isJson ?? /\.(nd)?jsonl?$/i.test(path);
  const format = isJson ? jsonLines(heading) : text(heading, true);
  const destination = {
    format,
    isJson,
    async begin() {
      await results.repair();
      if (!stored.isOpened) await results.write(format.opening(formula));
    },
    write: (lines: string | Uint8Array) => results.write(lines),
  };
  const summary = await listSets(formula, flags, invocation, destination, history);
  if (!summary) return;
  const closing = format.closing({ ...summary, seconds: invocation.seconds });
  await results.write(closing);
  await invocation.output.write(closing);
}
