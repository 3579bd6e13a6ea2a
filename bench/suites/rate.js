/** MUSes in a fixed time, on formulas that have too many to list. */
import { runOurs, runPeer } from '../measure.js';
import { count, label, ratio, summaryOf } from '../report.js';

export function endless({ instances }) {
  const isWanted = ({ runs }) => {
    const timed = runs.filter(({ task }) => task === 'mus10s');
    return timed.length > 0 && timed.every(({ status }) => status !== 'done');
  };
  return instances.select(isWanted, ['diamonds-40.cnf', 'random-40.cnf']);
}

export async function rate(bench) {
  const [rows, ratios, points] = [[], [], []];
  for await (const { name, file } of endless(bench)) {
    const ours = await runOurs(bench, file, ['enumerate'], bench.seconds);
    const runs = [];
    for (const peer of bench.peers.for('muses', file))
      runs.push(await runPeer(bench, peer, bench.seconds));
    const [best] = runs.sort((a, b) => b.count - a.count);
    ratios.push(ours.count / Math.max(1, best.count));
    rows.push([
      label(name, ours),
      count(ours.count),
      count(best.count),
      best.name,
      ratio(ratios.at(-1)),
    ]);
    const instance = label(name).replaceAll('`', '');
    points.push({ instance, program: 'muskit', value: Math.max(1, ours.count), isOurs: true });
    points.push({ instance, program: best.name, value: Math.max(1, best.count) });
  }
  const header = ['Instance', 'muskit', 'Best peer', 'Which', 'Ratio'];
  const plot = { points, axis: `MUSes in ${bench.seconds} s` };
  return { header, rows, summary: summaryOf(ratios), plot };
}

export async function threads(bench) {
  const [rows, ratios] = [[], []];
  for await (const { name, file } of endless(bench)) {
    const one = await runOurs(bench, file, ['enumerate', '--jobs', 1], bench.seconds);
    const two = await runOurs(bench, file, ['enumerate', '--jobs', 2], bench.seconds);
    ratios.push(two.count / one.count);
    rows.push([label(name, two), count(one.count), count(two.count), ratio(ratios.at(-1))]);
  }
  const header = ['Instance', 'One thread', 'Two threads', 'Ratio'];
  return { header, rows, summary: summaryOf(ratios) };
}
