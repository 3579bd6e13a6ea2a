/** Many sets, and the smallest, of every industrial formula whose first MUS comes soon. */
import assert from 'node:assert/strict';
import { extname } from 'node:path';
import { gcnfOfWcnf, rewritten, wcnfOf } from '../dimacs.js';
import { checkAll, runOurs, runPeer } from '../measure.js';
import { runUntil } from '../process.js';
import { count, label, lineOf, ratio, seconds, summaryOf } from '../report.js';

const FIRST_MUS_SECONDS = 5;
const GENERATED = ['random-40.cnf', 'diamonds-40.cnf', 'diamonds-7.cnf'];
/** `auto` is to have this part of the MUSes of our other algorithms, and to end in this multiple. */
const LEAST_PART = 0.7;
const MOST_DELAY = 2;

/** Sets are checked at the end of a suite, when nothing is being timed. */
const run = (bench, file, args, limit = bench.seconds) =>
  runOurs(bench, file, args, limit, { checksLater: true });

async function soonRefuted(bench) {
  const chosen = [];
  for (const instance of bench.instances.industrial(GENERATED)) {
    const first = await run(bench, instance.file, ['mus'], FIRST_MUS_SECONDS);
    if (first.isComplete && first.seconds < FIRST_MUS_SECONDS) chosen.push(instance);
  }
  return chosen;
}

/** `measure` gives at least `ours`, the run whose sets are checked. */
async function tableOf(bench, header, measure, rowOf, summarise) {
  bench.soonRefuted ??= await soonRefuted(bench);
  const results = [];
  console.error(lineOf(header));
  for (const instance of bench.soonRefuted) {
    const result = { ...instance, ...(await measure(instance.file)) };
    results.push(result);
    console.error(lineOf(rowOf(result)));
  }
  console.error(`${summarise(results)}\nchecking the sets`);
  await checkAll(bench, results, ({ ours }) => ours.sets);
  return { header, rows: results.map(rowOf), summary: summarise(results) };
}

/** The peers read CNF, and one way each to mark clauses hard. */
function asWeighted(file, use) {
  return extname(file) === '.cnf' ? use(file) : rewritten(file, '.wcnf', wcnfOf, use);
}

function asGroups(file, use) {
  const rewrite = (text) => gcnfOfWcnf(wcnfOf(text));
  return extname(file) === '.cnf' ? use(file) : rewritten(file, '.gcnf', rewrite, use);
}

/** The run with the most sets. */
async function bestPeer(bench, task, file, isRival) {
  const runs = [];
  for (const peer of bench.peers.for(task, file).filter(isRival)) {
    runs.push(await runPeer(bench, peer, bench.seconds));
  }
  return runs.sort((a, b) => b.count - a.count)[0];
}

const outcome = (run) =>
  run.isComplete ? `${count(run.count)}, all in ${seconds(run.seconds)}` : count(run.count);

/** A side without any set counts as having one. */
const ratioOf = ({ ours, peer }) => Math.max(1, ours.count) / Math.max(1, peer.count);

const peerCells = (result) =>
  result.peer ? [count(result.peer.count), result.peer.name, ratio(ratioOf(result))] : ['', '', ''];

const named = (results) =>
  `**${results.length}**${results.length > 0 ? ` (${results.map(({ name }) => label(name)).join(', ')})` : ''}`;

function againstPeers(results) {
  const compared = results.filter(({ peer }) => peer);
  const behind = compared.filter(({ ours, peer }) => ours.count < peer.count);
  return (
    `muskit lists all on ${results.filter(({ ours }) => ours.isComplete).length} of ` +
    `${results.length} files. On the others: ${summaryOf(compared.map(ratioOf))} ` +
    `It has fewer than a peer on ${named(behind)}.`
  );
}

export function industrialMuses(bench) {
  const measure = async (file) => {
    const ours = await run(bench, file, ['enumerate']);
    const limit = Math.min(bench.seconds, ours.seconds);
    const others = [];
    for (const algorithm of ['marco', 'remus']) {
      others.push(await run(bench, file, ['enumerate', '--algorithm', algorithm], limit));
    }
    if (ours.isComplete) return { ours, others };
    const isRival = ({ name }) => name !== 'MARCO';
    const peer = await asGroups(file, (copy) => bestPeer(bench, 'muses', copy, isRival));
    return { ours, others, peer };
  };
  const rowOf = (result) => [
    label(result.name, result),
    outcome(result.ours),
    ...peerCells(result),
    ...result.others.map((other) =>
      result.ours.isComplete && !other.isComplete ? 'slower' : outcome(other),
    ),
  ];
  const summarise = (results) => {
    const having = (isAhead) =>
      named(results.filter(({ ours, others }) => others.some((other) => isAhead(other, ours))));
    const few = having((other, ours) => ours.count < LEAST_PART * other.count);
    const late = having(
      (other, ours) =>
        other.isComplete && (!ours.isComplete || ours.seconds > MOST_DELAY * other.seconds),
    );
    return (
      `${againstPeers(results)}\n\nAgainst its own \`marco\` and \`remus\`, \`auto\` has under ` +
      `${LEAST_PART} of the MUSes on ${few}. Where one of them ends, \`auto\` does not, or takes ` +
      `over ${MOST_DELAY} times as long, on ${late}.`
    );
  };
  const header = ['Instance', 'muskit', 'Best peer', 'Which', 'Ratio', '`marco`', '`remus`'];
  return tableOf(bench, header, measure, rowOf, summarise);
}

export function industrialMcses(bench) {
  const measure = async (file) => {
    const ours = await run(bench, file, ['enumerate', '--kind', 'mcs']);
    if (ours.isComplete) return { ours };
    const isRival = ({ name }) => name !== 'CAMUS';
    return {
      ours,
      peer: await asWeighted(file, (copy) => bestPeer(bench, 'mcses', copy, isRival)),
    };
  };
  const rowOf = (result) => [
    label(result.name, result),
    outcome(result.ours),
    ...peerCells(result),
  ];
  const header = ['Instance', 'muskit', 'Best peer', 'Which', 'Ratio'];
  return tableOf(bench, header, measure, rowOf, againstPeers);
}

export function industrialSmallest(bench) {
  const measure = async (file) => {
    const ours = await run(bench, file, ['smallest']);
    const [weight, bound] = /^c weight (\d+), lower bound (\d+)/m
      .exec(ours.notes)
      .slice(1)
      .map(Number);
    if (ours.isComplete) return { ours, weight, bound };
    const peer = await asWeighted(file, async (copy) => {
      const [rival] = bench.peers.for('smallest', copy);
      return rival && (await runUntil(rival.pattern, rival.command, bench.seconds));
    });
    const least = Number(peer?.match[1] ?? bound);
    assert.ok(bound <= least && least <= weight, `${file}: the peer's weight is out of our range`);
    return { ours, weight, bound, peer };
  };
  const rowOf = (result) => {
    const { name, ours, weight, bound, peer } = result;
    const times = ours.isComplete
      ? [seconds(ours.seconds), '']
      : ['time-out', peer ? seconds(peer.seconds) : 'time-out'];
    return [label(name, result), count(weight), count(bound), ...times];
  };
  const summarise = (results) =>
    `Solved: **${results.filter(({ ours }) => ours.isComplete).length}** of ${results.length}. ` +
    `With the bound 0: ${named(results.filter(({ bound }) => bound === 0))}. ` +
    `Solved only by the peer: ${named(results.filter(({ peer }) => peer))}.`;
  const header = ['Instance', 'Lightest found', 'Lower bound', 'muskit', 'OptUx'];
  return tableOf(bench, header, measure, rowOf, summarise);
}
