/** MUSes of split SMT-LIB files in a fixed time, beside MUST's ReMUS, and checked by z3. */
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { toSmtLib } from '../../dist/api/write.js';
import { readFormula } from '../../dist/index.js';
import { ladder } from '../../test/support/smt-scripts.js';
import { confirmMus, isRefutedQuickly, smtFilesIn } from '../../test/support/smt.js';
import { forEachLine, muskit, runInto } from '../process.js';
import { count, label, ratio, seconds, summaryOf } from '../report.js';

/** Checks are slow here, so each run is this many times as long as in the other suites. */
const LENGTH = 2;
/** A run that ends later than this after its time-out is late. */
const SLACK_SECONDS = 0.5;
/** Up to this many MUSes go to z3; of more, between half and all of that many, evenly spread. */
const MOST_CONFIRMED = 200;
const CONFIRM_SECONDS = 60;

function filesOf({ corpus, only, instances }) {
  if (corpus) {
    const isWanted = ({ name }) => !only || only.some((text) => name.includes(text));
    return smtFilesIn(corpus).filter(isWanted);
  }
  const path = instances.scratch('ladder.smt2');
  writeFileSync(path, ladder(10, 3));
  return [{ name: 'ladder.smt2', path }];
}

async function runOurs({ instances }, path, limit, ...flags) {
  const output = instances.scratch('output');
  const command = muskit('enumerate', path, '--split', '--timeout', limit, ...flags);
  const run = await runInto(output, command, limit + 10);
  assert.equal(run.status, 0, `${command.join(' ')} failed`);
  let [found, stride, sample, isComplete] = [0, 1, [], false];
  await forEachLine(output, (line) => {
    if (line[0] !== 'U'.charCodeAt(0)) isComplete ||= String(line).startsWith('c complete');
    else if (found++ % stride === 0) sample.push(String(line));
    if (sample.length <= MOST_CONFIRMED) return;
    sample = sample.filter((_, place) => place % 2 === 0);
    stride *= 2;
  });
  rmSync(output);
  assert.equal(new Set(sample).size, sample.length, `${path}: a set was repeated`);
  const sets = sample.map((line) =>
    line
      .split(' ')
      .slice(1)
      .map((id) => id - 1),
  );
  return { ...run, found, sets, isComplete };
}

/** Nothing if MUST does not see the same constraints. Without it, our own ReMUS stands in. */
async function runPeer(bench, path, formula, limit) {
  const [input, output] = ['split.smt2', 'output'].map((name) => bench.instances.scratch(name));
  const [must] = bench.peers.areReal ? bench.peers.for('smt', input) : [];
  if (!must) return runOurs(bench, path, limit, '--algorithm', 'remus');
  // MUST splits in a way of its own, so it gets one assertion for each constraint.
  writeFileSync(input, await toSmtLib(formula, [...formula.sources.keys()]));
  const run = await runInto(output, must.command, limit);
  const text = readFileSync(output, 'latin1');
  if (Number(/constraints in the input set:(\d+)/.exec(text)?.[1]) !== formula.size) return;
  const found = text.split('\n').filter((line) => must.pattern.test(line)).length;
  return { ...run, found, isComplete: !run.wasStopped && run.status === 0 };
}

/** How many of the sets z3 confirms in its time. It throws for a wrong one. */
async function confirm(formula, sets) {
  const deadline = performance.now() + CONFIRM_SECONDS * 1000;
  let confirmed = 0;
  for (const set of sets) {
    const left = Math.ceil(deadline - performance.now());
    if (left <= 0 || !(await confirmMus(formula, set, left))) break;
    confirmed++;
  }
  return confirmed;
}

const outcome = (run) =>
  count(run.found) + (run.isComplete ? `, all in ${seconds(run.seconds)}` : '');

export async function smt(bench) {
  const limit = LENGTH * bench.seconds;
  const [rows, ratios] = [[], []];
  let [late, finished, sooner] = [0, 0, 0];
  for (const { name, path } of filesOf(bench)) {
    console.error(name);
    if (!isRefutedQuickly(path)) {
      console.error('left out: z3 does not refute it within a second');
      continue;
    }
    const formula = await readFormula(path, { split: true });
    const ours = await runOurs(bench, path, limit);
    const peer = await runPeer(bench, path, formula, limit);
    late += ours.seconds > limit + SLACK_SECONDS;

    let comparison = '';
    if (peer && ours.isComplete && ours.found <= peer.found) {
      const isSooner = ours.seconds < peer.seconds;
      [finished, sooner] = [finished + 1, sooner + isSooner];
      comparison = isSooner ? 'sooner' : 'later';
    } else if (peer) {
      ratios.push(Math.max(1, ours.found) / Math.max(1, peer.found));
      comparison = ratio(ratios.at(-1));
    }
    rows.push([
      label(name.replace(/\.smt2$/, '')),
      count(formula.size),
      outcome(ours),
      count(await confirm(formula, ours.sets)),
      peer ? outcome(peer) : 'other constraints',
      comparison,
    ]);
  }
  const header = ['Instance', 'Constraints', 'muskit', 'Confirmed by z3', 'ReMUS', 'Ratio'];
  const summary = [
    summaryOf(ratios),
    `Of ${finished} runs that ended with as many MUSes as the peer, ${sooner} ended sooner.`,
    `${late} of ${rows.length} ended over ${SLACK_SECONDS} s after the time-out of ${limit} s.`,
  ];
  return { header, rows, summary: summary.join(' ') };
}
