/** What an application asks: the cheapest repair, many questions on one rule base, and rosters. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { findMus, openSession, readFormula } from '../../dist/index.js';
import { randomSource } from '../../test/support/formulas.js';
import { opbOf, rosterOf, rulesOf } from '../../test/support/rosters.js';
import { rewritten, wcnfOf } from '../dimacs.js';
import { muskit, runUntil } from '../process.js';
import { count, label, ratio, seconds, summaryOf } from '../report.js';

const CHEAPEST_SECONDS = 60;
/** A time below this is mostly the noise of starting a process. */
const LEAST_SECONDS = 0.02;
const [WHY_NOTS, ONE_SHOTS, CHOICES, WISHES, MANY] = [200, 20, 10, 200, 100_000];

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const milliseconds = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`;

async function timed(action) {
  const start = performance.now();
  const value = await action();
  return { value, time: performance.now() - start };
}

/** The median of three runs, or the one run if that is long. */
async function solve({ pattern, command }) {
  const runs = [await runUntil(pattern, command, CHEAPEST_SECONDS)];
  while (runs[0]?.seconds < 5 && runs.length < 3)
    runs.push(await runUntil(pattern, command, CHEAPEST_SECONDS));
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

export async function cheapestMcs({ instances, peers }) {
  const sidesOn = (file) => [
    { command: muskit('smallest', '--kind', 'mcs', file), pattern: /^c weight (\d+),/m },
    ...peers.for('cheapest', file),
  ];
  const trivial = instances.scratch('trivial.wcnf');
  writeFileSync(trivial, 'p wcnf 1 2 9\n1 1 0\n2 -1 0\n');
  const startUps = [];
  for (const side of sidesOn(trivial)) startUps.push((await solve(side)).seconds);

  const [rows, ratios] = [[], []];
  for (const { name, file } of instances.industrial(['random-40.cnf'], /\.wcnf$/)) {
    const runs = [];
    const measure = async (copy) => {
      for (const side of sidesOn(copy)) runs.push(await solve(side));
    };
    await (name.endsWith('.wcnf') ? rewritten(file, '.wcnf', wcnfOf, measure) : measure(file));
    const weights = new Set(runs.flatMap((run) => run?.match[1] ?? []));
    assert.ok(weights.size <= 1, `${name}: the weights differ`);
    const times = runs.map(
      (run, side) => run && Math.max(LEAST_SECONDS, run.seconds - startUps[side]),
    );
    const gain = times.every(Boolean) && times[1] / times[0];
    if (gain) ratios.push(gain);
    const cells = times.map((time) => (time ? seconds(time) : 'time-out'));
    rows.push([
      label(name),
      [...weights].map((weight) => count(Number(weight))).join(),
      ...cells,
      gain ? ratio(gain) : '',
    ]);
    console.error(rows.at(-1).join(' '));
  }
  const header = [
    'Instance',
    'Least weight',
    'muskit',
    peers.areReal ? 'RC2' : 'Hitting sets',
    'Ratio',
  ];
  return { header, rows, summary: `Where both end: ${summaryOf(ratios)}` };
}

/** "Why not X?" for features that ten choices of a real configuration have ruled out. */
async function whyNotsOn(session) {
  const random = randomSource(1);
  const pick = (list) => list[random(list.length)];
  const always = new Set((await session.backbone()).literals);
  const free = (await session.check()).model
    .map(Math.abs)
    .filter((v) => !always.has(v) && !always.has(-v));
  const questions = [];
  while (questions.length < WHY_NOTS) {
    const choices = [];
    while (choices.length < CHOICES) {
      const wish = pick(free);
      if ((await session.check({ assume: [...choices, wish] })).satisfiable) choices.push(wish);
    }
    const { literals } = await session.backbone({ assume: choices });
    const excluded = literals.filter((literal) => literal < 0 && !always.has(literal));
    for (let i = 0; i < 20 && excluded.length > 0; i++)
      questions.push({ assume: [-pick(excluded)], choices });
  }
  return questions;
}

export async function sessions({ instances }) {
  const rows = [];
  let summary = '';
  for (const { name, file } of instances.industrial([], /_200wishes/)) {
    // The model is the file without its wishes.
    const clauses = readFileSync(file, 'latin1').trimEnd().split('\n').slice(1, -WISHES);
    const model = await readFormula(Buffer.from(clauses.join('\n')), { name: 'model.cnf' });
    const questions = await whyNotsOn(await openSession(model));
    const session = await openSession(model);
    for (const hard of [undefined, 'all']) {
      const [own, oneShots] = [[], []];
      for (const [place, question] of questions.entries()) {
        const { value, time } = await timed(() => session.findMus({ ...question, hard }));
        assert.equal(value.type, 'mus');
        own.push(time);
        if (place % (WHY_NOTS / ONE_SHOTS) === 0)
          oneShots.push((await timed(() => findMus(model, { ...question, hard }))).time);
      }
      const times = [quantile(oneShots, 0.5), quantile(own, 0.5), quantile(own, 1)];
      rows.push([
        label(name.replace('_200wishes', '')),
        hard ? 'choices' : 'rules and choices',
        ...times.map(milliseconds),
        ratio(times[0] / times[1]),
      ]);
    }
    summary ||= await residentOver(session, questions);
    session.dispose();
  }
  const header = ['Model', 'The MUS is among', 'One-shot', 'Session', 'Its longest', 'Ratio'];
  return { header, rows, summary };
}

async function residentOver(session, questions) {
  const sizes = [];
  const times = new Float64Array(MANY);
  for (let i = 1; i <= MANY; i++) {
    const question = { ...questions[i % questions.length], hard: i % 3 === 0 ? 'all' : undefined };
    times[i - 1] = (await timed(() => session[i % 10 === 0 ? 'check' : 'findMus'](question))).time;
    if (i % (MANY / 5) === 0) sizes.push(count(process.memoryUsage.rss() / 2 ** 20));
  }
  return `Over ${count(MANY)} further questions on the first model, the median is ${milliseconds(quantile(times, 0.5))}. Resident memory after each fifth of them: ${sizes.join(', ')} MB.`;
}

export async function rosters({ instances }) {
  const rows = [];
  for (const [nurses, days, most] of [
    [8, 7, 5],
    [12, 14, 6],
    [20, 28, 8],
  ]) {
    const roster = rosterOf(nurses, days, most);
    const file = instances.scratch('roster.opb');
    writeFileSync(file, opbOf(roster));
    const fromFile = await runUntil(/s UNSATISFIABLE/, muskit('mus', file), CHEAPEST_SECONDS);
    const { value, time } = await timed(() => findMus(rulesOf(roster)));
    const sizes = [nurses, days, roster.length, value.indices.length].map(count);
    rows.push([...sizes, seconds(fromFile.seconds), seconds(time / 1000)]);
  }
  return { header: ['Nurses', 'Days', 'Rules', 'MUS', 'From OPB', 'Through `Rules`'], rows };
}
