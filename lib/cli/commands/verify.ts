import type { Command } from 'commander';
import { verify, type ClaimedSet } from '../../api/verify.js';
import { MuskitError } from '../../errors.js';
import { optionsOf, questionIn } from '../../results/sets/question.js';
import type { Fault } from '../../runtime/tasks/verify.js';
import { checkFiles, openResults, type StoredResults } from '../files.js';
import { formulaCommand, type CommonFlags } from '../flags.js';
import { Exit, type Invocation } from '../invocation.js';
import type { Entry } from '../../results/sets/stored.js';
import { counted } from '../../results/sets/text.js';

const EXAMPLES = `
It checks that each set is what it claims to be and comes once, not that none is missing.

Examples:
  muskit verify rules.cnf results.jsonl
  muskit mus rules.cnf | muskit verify rules.cnf -`;

const REASONS: Record<Fault['reason'], string> = {
  satisfiable: 'the set is satisfiable',
  'not-correcting': 'the formula is still unsatisfiable without the set',
  'not-minimal': 'the set is not minimal',
  repeated: 'the set came before',
  undecided: 'the solver had no answer',
};

export function addVerify(program: Command, invocation: Invocation): void {
  formulaCommand(program, 'verify', 'check results again with a fresh solver')
    .argument('<results>', 'the output of another command, text or JSON Lines; - is standard input')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, results: string, flags: CommonFlags) => {
      await checkFiles([file, results]);
      using opened = openResults(results);
      await check(file, opened, flags, invocation);
    });
}

async function check(
  file: string,
  { name, chunks }: StoredResults,
  flags: CommonFlags,
  invocation: Invocation,
) {
  const giveUp = () =>
    report({ status: invocation.earlyStatus, valid: false, checked: 0 }, [], flags, invocation);
  invocation.catchInterrupt();
  const [{ peekResults }, { StoredSets }] = await Promise.all([
    import('../../results/reader.js'),
    import('../../results/sets/stored.js'),
  ]);
  const stored = await invocation.unlessStopped(peekResults(chunks, name), flags);
  if (!stored) return giveUp();
  // The results tell which constraints were hard, so advice on that is idle.
  const formula = await invocation.read(file, { ...stored.reading, ...flags, hard: [] }, true);
  if (!formula) return giveUp();
  const reader = new StoredSets(name, formula, questionIn(flags));
  const entries = reader.entries(stored.chunks);

  // What stands before the first set says how the sets were found.
  const first = await invocation.unlessStopped(entries.next(), flags);
  if (!first) return giveUp();
  const dedupe = flags.dedupe ?? reader.dedupe;
  const lines: number[] = [];
  async function* sets(next: IteratorResult<Entry>): AsyncGenerator<ClaimedSet> {
    for (; !next.done; next = await entries.next()) {
      lines.push(next.value.line);
      yield next.value.set;
    }
  }
  const options = {
    ...invocation.optionsFor(flags),
    ...optionsOf(reader.question, formula.size),
    dedupe,
  };
  const outcome = await verify(formula, sets(first), options);
  invocation.progress.clear();
  if (outcome.valid && outcome.checked === 0 && !reader.hasSummary) {
    throw new MuskitError('ERR_MUSKIT_READ', `${name}: there are no results to check`);
  }

  const faults = outcome.faults.map(({ position, reason, member }) => ({
    line: lines[position] ?? 0,
    reason: REASONS[reason] + (member === undefined ? '' : `: ${member + 1} can go`),
  }));
  await report(outcome, faults, flags, invocation);
}

async function report(
  { status, valid, checked }: { status: string; valid: boolean; checked: number },
  faults: { line: number; reason: string }[],
  flags: CommonFlags,
  invocation: Invocation,
): Promise<void> {
  if (!valid && invocation.exitStatus === Exit.Answer) invocation.exitStatus = Exit.Failure;
  const verdict = valid
    ? 'all right'
    : faults.length > 0
      ? `${faults.length} wrong`
      : `not finished (${status})`;
  const lines = flags.json
    ? [
        ...faults.map((fault) => JSON.stringify({ type: 'fault', ...fault })),
        JSON.stringify({ type: 'summary', status, valid, checked }),
      ]
    : [
        ...faults.map(({ line, reason }) => `c line ${line}: ${reason}`),
        `c ${counted(checked, 'set')} checked: ${verdict}`,
      ];
  await invocation.output.write(`${lines.join('\n')}\n`);
}
