/** One MUS of every industrial formula, against the peers, our own flags and CaDiCaL's refutation. */
import { readFileSync, rmSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fastest, SHORT_SECONDS } from '../contest.js';
import { cnfOfGcnf, gcnfOfWcnf, rewritten } from '../dimacs.js';
import { CHECK_SECONDS, checkAll, setOf } from '../measure.js';
import { muskit, runInto, runUntil } from '../process.js';
import { count, label, lineOf, ratio, seconds, summaryOf } from '../report.js';

const LIMIT_SECONDS = 60;
const EARLY_SECONDS = 20;
/** In a ratio, a time-out of ours counts as this long. */
const PENALTY_SECONDS = 2 * LIMIT_SECONDS;
const SOLVERS = ['minisat', 'cadical'];
const FIRST_CORE = fileURLToPath(new URL('../first-core.js', import.meta.url));

const HEADER = [
  ...['Instance', 'Size', 'muskit', 'Best peer', 'Which', 'Ratio'],
  ...SOLVERS.map((solver) => `\`${solver}\``),
  ...['First core', 'CaDiCaL', 'Two threads'],
];

/** `muskit mus` as a program of contest.js. */
function ours({ instances }, file, ...flags) {
  return async (limit, signal) => {
    const output = instances.scratch(`output${flags.join('')}`);
    const command = muskit('mus', file, ...flags);
    const run = await runInto(output, command, limit, signal);
    const text = readFileSync(output, 'latin1');
    rmSync(output);
    if (run.wasStopped) return undefined;
    const line = /^v .*/m.exec(text)?.[0];
    if (run.status === 0 && line && /^c complete/m.test(text)) {
      return { name: flags.at(-1), seconds: run.seconds, set: setOf(line) };
    }
    console.error(`  ended without an answer: ${command.join(' ')}`);
    return undefined;
  };
}

/** A peer as a program of contest.js. */
function theirs({ name, command, pattern }) {
  return async (limit, signal) => {
    const run = await runUntil(pattern, command, limit, signal);
    return run && { name, seconds: run.seconds };
  };
}

/** Calls `use` with the file, or with a rewritten copy if it is of the format `from`. */
const converted = (file, from, to, rewrite, use) =>
  extname(file) === from ? rewritten(file, to, rewrite, use) : use(file);

function timePeers({ peers }, file) {
  return converted(file, '.wcnf', '.gcnf', gcnfOfWcnf, async (groups) => {
    // MUST finds its first MUS with mcsmus.
    const rivals = peers.for('mus', groups).filter(({ name }) => name !== 'MUST');
    const peer = await fastest(rivals.map(theirs), LIMIT_SECONDS);
    const cadical = peers.pathOf('cadical');
    if (!cadical) return { peer };
    const refute = (cnf) => runUntil(/^s UNSAT/m, [cadical, '-q', cnf], LIMIT_SECONDS);
    return { peer, refutation: await converted(groups, '.gcnf', '.cnf', cnfOfGcnf, refute) };
  });
}

/** The runs of the `--solver` flags that are faster than `auto`, fastest first. */
async function timeFlags(bench, file, auto) {
  const limit = auto?.seconds ?? LIMIT_SECONDS;
  const programs = SOLVERS.map((solver) => ours(bench, file, '--solver', solver));
  const runs = [];
  if (limit > SHORT_SECONDS) runs.push(await fastest(programs, limit));
  else for (const program of programs) runs.push(await program(limit));
  return runs.filter(Boolean).sort((a, b) => a.seconds - b.seconds);
}

async function measure(bench, { name, file }) {
  const auto = await ours(bench, file)(LIMIT_SECONDS);
  const { peer, refutation } = await timePeers(bench, file);
  const flags = await timeFlags(bench, file, auto);
  const core = await runUntil(/^core /m, [process.execPath, FIRST_CORE, file], LIMIT_SECONDS);
  const isLong = auto !== undefined && auto.seconds >= SHORT_SECONDS;
  const two = isLong ? await ours(bench, file, '--jobs', 2)(LIMIT_SECONDS) : undefined;
  return { name, file, auto, peer, refutation, flags, core, isLong, two };
}

/** How many times as fast as `other` our `run` is. */
const speedOf = (run, other) => other.seconds / (run?.seconds ?? PENALTY_SECONDS);

function rowOf(result) {
  const { name, auto, peer, refutation, flags, core, isLong, two } = result;
  const time = (run, otherwise = 'time-out') => (run ? seconds(run.seconds) : otherwise);
  const flagTime = (solver) =>
    time(
      flags.find((flag) => flag.name === solver),
      auto || flags.length > 0 ? 'slower' : 'time-out',
    );
  return [
    label(name, result),
    auto ? count(auto.set.ids.length) : '',
    time(auto),
    time(peer),
    peer?.name ?? '',
    peer ? ratio(speedOf(auto, peer)) : '',
    ...SOLVERS.map(flagTime),
    time(core),
    time(refutation, ''),
    isLong ? time(two) : '',
  ];
}

/** `pairs` are `[name, our run, the other's run]`. Those in which the other has none are left out. */
function againstBound(pairs, slack) {
  const compared = pairs.filter(([, , other]) => other);
  const speeds = compared.map(([, run, other]) => speedOf(run, other));
  if (speeds.length === 0) return summaryOf(speeds);
  const [worst] = compared[speeds.indexOf(Math.min(...speeds))];
  const late = compared
    .filter(([, run, other]) => !run || run.seconds > 2 * other.seconds + slack)
    .map(([name]) => label(name));
  return (
    `${summaryOf(speeds)} That is on ${label(worst)}. Over twice the time plus ${slack} s: ` +
    `**${late.length}** of ${compared.length}${late.length > 0 ? ` (${late.join(', ')})` : ''}.`
  );
}

function measuresOf(results) {
  const within = (program, limit) => results.filter((r) => r[program]?.seconds <= limit).length;
  const [early, all] = [EARLY_SECONDS, LIMIT_SECONDS];
  const slow = results.filter(({ peer }) => peer?.seconds >= 1);
  const long = results.filter(({ isLong }) => isLong);
  const against = (pairOf, slack) =>
    againstBound(
      results.map((result) => [result.name, ...pairOf(result)]),
      slack,
    );
  return [
    `Files with a MUS, of ${results.length}: **${within('auto', early)}** within ${early} s and ` +
      `**${within('auto', all)}** within ${all} s. The better peer has ${within('peer', early)} ` +
      `and ${within('peer', all)}.`,
    `Where the peer needs 1 to ${all} s (${slow.length} of the files). ` +
      summaryOf(slow.map(({ auto, peer }) => speedOf(auto, peer))),
    `Wherever a peer ends. ${against(({ auto, peer }) => [auto, peer], 0.3)}`,
    'Against the better `--solver`, with a ratio of 1 where neither is faster. ' +
      against(({ auto, flags }) => [auto, flags[0] ?? auto], 0.3),
    "The first core against CaDiCaL's refutation. " +
      against(({ core, refutation }) => [core, refutation], 1),
    `Two threads against one, where that needs ${SHORT_SECONDS} to ${all} s ` +
      `(${long.length} of the files). ${summaryOf(long.map(({ auto, two }) => speedOf(two, auto)))}`,
  ]
    .map((measure) => `- ${measure}`)
    .join('\n');
}

function differentMuses({ auto, two, flags }) {
  const runs = [auto, two, ...flags].filter(Boolean);
  return [...new Map(runs.map(({ set }) => [set.ids.join(), set])).values()];
}

export async function industrial(bench) {
  const results = [];
  console.error(lineOf(HEADER));
  for (const instance of bench.instances.industrial(['random-40.cnf', 'pigeons-6.cnf'])) {
    results.push(await measure(bench, instance));
    console.error(lineOf(rowOf(results.at(-1))));
  }
  const summary = measuresOf(results);
  console.error(`${summary}\nchecking the MUSes`);
  await checkAll(bench, results, differentMuses, CHECK_SECONDS);
  return { header: HEADER, rows: results.map(rowOf), summary };
}
