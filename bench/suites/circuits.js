/** Proofs, invariants and validity cores of the corpus's safe circuits, beside ABC. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { abcAccepts, withInvariant } from '../../test/support/abc.js';
import { jsonLinesOf } from '../../test/support/cli.js';
import { readTable } from '../../test/support/corpus.js';
import { muskit, runInto } from '../process.js';
import { count, ratio, seconds } from '../report.js';

const MOST_SECONDS = 200;
/** For the algorithms that are shown for comparison only. */
const SLOW_ALGORITHM_SECONDS = 20;
const MINIMISERS = [
  'combined',
  'combined-opt',
  'combined-naive',
  'big',
  'opt',
  'naive',
  'approximate',
];
const CORE_SECONDS = 60;
/** The checker's test of minimality takes quadratic time. It gets this long for each invariant. */
const CHECK_SECONDS = 5;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function* circuits({ corpus, only }) {
  for (const { file } of corpus ? readTable(join(corpus, 'aiger/answers.tsv')) : []) {
    if (!file.startsWith('safe/') || (only && !only.some((text) => file.includes(text)))) continue;
    console.error(file);
    const circuit = join(corpus, 'aiger', file);
    yield { name: basename(file, '.aig'), circuit, pla: circuit.replace(/aig$/, 'inv.pla') };
  }
}

async function runOurs({ instances }, limit, ...args) {
  const output = instances.scratch('output');
  const run = await runInto(output, muskit(...args, '--json', '--timeout', limit), 2 * limit);
  assert.equal(run.status, 0, `${args.join(' ')} failed`);
  const lines = jsonLinesOf(readFileSync(output, 'utf8'));
  return { ...run, lines, isComplete: lines.at(-1).status === 'complete' };
}

/** `command` names Debian's ABC, in whose place the peer is run. */
async function runAbc({ instances, peers }, [, ...args]) {
  const [program, output] = [peers.pathOf('abc'), instances.scratch('output')];
  if (!program) return { seconds: NaN, text: '' };
  const run = await runInto(output, [program, ...args], MOST_SECONDS);
  return { ...run, text: readFileSync(output, 'utf8') };
}

export async function proofs(bench) {
  const runs = [];
  for (const { name, circuit } of circuits(bench)) {
    const abc = await runAbc(bench, ['abc', '-q', `read "${circuit}"; pdr`]);
    const ours = await runOurs(bench, MOST_SECONDS, 'prove', circuit);
    assert.equal(ours.lines[1].result, 'safe', name);
    runs.push({ name, ours: ours.seconds, abc: abc.seconds });
  }
  const row = ({ name, ours, abc }) => [name, seconds(ours), seconds(abc), ratio(abc / ours)];
  const [ours, abc] = ['ours', 'abc'].map((who) => sum(runs.map((run) => run[who])));
  const slowest = runs.toSorted((a, b) => b.abc + b.ours - a.abc - a.ours).slice(0, 8);
  const losses = runs.filter((run) => run.ours > run.abc).length;
  return {
    header: ['Circuit', 'muskit', "ABC's `pdr`", 'Ratio'],
    rows: [
      ...slowest.map((run) => row({ ...run, name: `\`${run.name}\`` })),
      row({ name: `**All ${runs.length}**`, ours, abc }),
    ],
    summary: `The rows are the slowest circuits. ABC is faster on ${losses} of all ${runs.length}.`,
  };
}

/** Throws for a wrong invariant. True if it was shown minimal too. */
function check({ invariantChecker }, circuit, pla, flags) {
  if (flags.length > 0) assert.ok(abcAccepts(circuit, pla), `${circuit}: ABC refuses ours`);
  if (!invariantChecker) return false;
  const run = (more, timeout) =>
    spawnSync(invariantChecker, [circuit, pla, ...flags, ...more], { timeout });
  const full = run(['--minimal'], CHECK_SECONDS * 1000);
  const { status, stderr } = full.error?.code === 'ETIMEDOUT' ? run([]) : full;
  assert.equal(status, 0, `${circuit}: ${stderr}`);
  return !full.error;
}

export async function invariants(bench) {
  const names = [...MINIMISERS, 'abc'];
  const totals = new Map(names.map((name) => [name, { time: 0, clauses: 0, stopped: 0 }]));
  const add = (name, run, clauses, wasStopped) => {
    totals.get(name).time += run.seconds;
    totals.get(name).clauses += clauses;
    totals.get(name).stopped += Number(wasStopped);
  };
  let [files, before, shownMinimal] = [0, 0, 0];
  for (const { circuit, pla } of circuits(bench)) {
    const output = bench.instances.scratch('minimal.pla');
    const args = ['invariant', circuit, '--from', pla, '--output', output, '--standalone'];
    let size;
    for (const name of MINIMISERS) {
      const limit = name === 'combined' ? MOST_SECONDS : SLOW_ALGORITHM_SECONDS;
      const run = await runOurs(bench, limit, ...args, '--algorithm', name);
      add(name, run, run.lines[2].after, !run.isComplete);
      size = run.lines[2].before;
      if (name === 'combined') shownMinimal += check(bench, circuit, output, ['--standalone']);
    }
    const abc = await runAbc(bench, withInvariant(circuit, pla, 'inv_min'));
    const removed = Number(/reduced (\d+) clauses/.exec(abc.text)?.[1] ?? 0);
    add('abc', abc, size - removed, abc.wasStopped ?? false);
    files++;
    before += size;
  }
  const rows = Array.from(totals, ([name, { time, clauses, stopped }]) => [
    name === 'abc' ? "ABC's `inv_min`" : `\`${name}\``,
    seconds(time),
    ratio(totals.get('abc').time / time),
    count(clauses),
    count(stopped),
  ]);
  const summary =
    `The ${files} invariants have ${count(before)} clauses at the start. The independent checker ` +
    `finished its test of minimality on ${shownMinimal} of the results of \`combined\`.`;
  return { header: ['Method', 'Time', 'Ratio', 'Clauses left', 'Stopped'], rows, summary };
}

export async function circuitCores(bench) {
  const runs = [];
  for (const { name, circuit } of circuits(bench)) {
    const run = await runOurs(bench, CORE_SECONDS, 'ivc', circuit, '--all');
    const cores = run.lines.filter(({ type }) => type === 'ivc');
    const minimal = cores.filter((core) => core.minimal).length;
    runs.push({ ...run, name, minimal, others: cores.length - minimal });
  }
  const complete = runs.filter(({ isComplete }) => isComplete);
  const times = complete.map((run) => run.seconds).sort((a, b) => a - b);
  return {
    header: ['Not complete', 'Minimal cores', 'Other cores'],
    rows: runs
      .filter(({ isComplete }) => !isComplete)
      .map(({ name, minimal, others }) => [`\`${name}\``, count(minimal), count(others)]),
    summary:
      `Complete within ${CORE_SECONDS} s: **${complete.length} of ${runs.length}**, ` +
      `with a median of ${seconds(times[times.length >> 1] ?? NaN)}.`,
  };
}
