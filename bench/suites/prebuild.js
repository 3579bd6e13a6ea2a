/** The release's prebuild for this machine against the addon that the host's compiler made. */
import { runOurs } from '../measure.js';
import { count, label, seconds, summaryOf } from '../report.js';
import { endless } from './rate.js';

const ROUNDS = 3;

/** The best of a few runs of each, in turns. node-gyp-build reads the variable. */
async function bestOf(run, better) {
  const best = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
      process.env.PREBUILDS_ONLY = side === 0 ? '' : '1';
      const value = await run();
      best[side] = better(best[side] ?? value, value);
    }
  }
  delete process.env.PREBUILDS_ONLY;
  return best;
}

/** These ratios are too close to 1 for a single decimal. */
const finely = (ratio) => ratio.toFixed(2);

const tableOf = (unit, measured) => ({
  header: ['Instance', `Host, ${unit}`, `Prebuild, ${unit}`, 'Ratio'],
  rows: measured.map(({ name, cells, ratio }) => [label(name), ...cells, finely(ratio)]),
  summary: summaryOf(
    measured.map(({ ratio }) => ratio),
    finely,
  ),
});

const UNCHECKED = { checksLater: true };

export async function prebuildOneMus(bench) {
  const measured = [];
  for await (const { name, file } of bench.instances.select(() => true, ['random-40.cnf'])) {
    const run = async () => (await runOurs(bench, file, ['mus'], 120, UNCHECKED)).seconds;
    const [host, prebuild] = await bestOf(run, Math.min);
    measured.push({ name, cells: [host, prebuild].map(seconds), ratio: host / prebuild });
  }
  return tableOf('time', measured);
}

export async function prebuildRate(bench) {
  const measured = [];
  for await (const { name, file } of endless(bench)) {
    const run = async () =>
      (await runOurs(bench, file, ['enumerate'], bench.seconds, UNCHECKED)).count;
    const [host, prebuild] = await bestOf(run, Math.max);
    measured.push({ name, cells: [host, prebuild].map(count), ratio: prebuild / host });
  }
  return tableOf('MUSes', measured);
}
