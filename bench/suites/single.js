/** The time to one set, on the files where the best peer needs a measurable while. */
import assert from 'node:assert/strict';
import { runOurs } from '../measure.js';
import { runUntil } from '../process.js';
import { count, label, ratio, seconds, summaryOf } from '../report.js';

const LEAST_SECONDS = 1;
const MOST_SECONDS = 120;
/** With several peers, each has a short try first, so that a slow one wastes little. */
const FIRST_TRY_SECONDS = 20;

async function fastest(peers) {
  let best;
  for (const limit of peers.length > 1 ? [FIRST_TRY_SECONDS, MOST_SECONDS] : [MOST_SECONDS]) {
    for (const { name, command, pattern } of peers) {
      const run = await runUntil(pattern, command, best?.seconds ?? limit);
      if (run) best = { name, seconds: run.seconds, size: Number(run.match[1]) };
    }
    if (best) break;
  }
  return best;
}

async function compare(bench, task, generated, describe) {
  const [rows, ratios] = [[], []];
  for await (const { name, file } of bench.instances.select(() => true, generated)) {
    const best = await fastest(bench.peers.for(task, file));
    if (!best || (bench.peers.areReal && best.seconds < LEAST_SECONDS)) {
      console.error(`  left out: the best peer took ${best ? seconds(best.seconds) : 'too long'}`);
      continue;
    }
    const ours = await runOurs(bench, file, [task], MOST_SECONDS);
    ratios.push(best.seconds / ours.seconds);
    const [size, time] = ours.isComplete
      ? [describe(ours, best), seconds(ours.seconds)]
      : ['', 'time-out'];
    rows.push([
      label(name, ours),
      size,
      time,
      seconds(best.seconds),
      best.name,
      ratio(ratios.at(-1)),
    ]);
  }
  const header = ['Instance', 'Size', 'muskit', 'Best peer', 'Which', 'Ratio'];
  return { header, rows, summary: summaryOf(ratios) };
}

export const oneMus = (bench) =>
  compare(bench, 'mus', ['random-40.cnf', 'pigeons-6.cnf'], ({ sets }) =>
    count(sets[0].ids.length),
  );

export const smallest = (bench) =>
  compare(bench, 'smallest', ['diamonds-40.cnf', 'pigeons-6.cnf'], ({ notes }, best) => {
    const weight = Number(/^c weight (\d+)/m.exec(notes)[1]);
    assert.equal(weight, best.size, `${best.name} has another least weight`);
    return count(weight);
  });
