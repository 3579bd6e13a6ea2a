/** The time to list every set. */
import { writeFileSync } from 'node:fs';
import { runOurs, runPeer } from '../measure.js';
import { muskit, runInto } from '../process.js';
import { count, label, ratio, seconds, summaryOf } from '../report.js';

const LIMIT_SECONDS = 30;
const ALL_MUSES = ['C170_FR_SZ_58.cnf', 'dlx2_aa.cnf', 'ca064.', 'edn_20403_8.'];
const FINITE = ['diamonds-7.cnf', 'pigeons-6.cnf'];
/** Runs this short are noisy, so each is made this often and the median is taken. */
const REPEATS = 3;

async function median(run) {
  const runs = [];
  do runs.push(await run());
  while (runs.length < REPEATS && !runs[0].wasStopped);
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

/** The fastest peer that ends with the right count. None may run longer than the best so far. */
async function fastest(bench, peers, expected) {
  let best;
  for (const peer of peers) {
    const run = await median(() => runPeer(bench, peer, best?.seconds ?? LIMIT_SECONDS));
    if (!run.wasStopped && run.count === expected) best = run;
  }
  return best;
}

export async function allMuses(bench) {
  const isWanted = ({ name }) => ALL_MUSES.some((start) => name.startsWith(start));
  const [rows, ratios] = [[], []];
  for await (const { name, file } of bench.instances.select(isWanted, FINITE)) {
    const ours = await median(() => runOurs(bench, file, ['enumerate'], LIMIT_SECONDS));
    const peers = [...bench.peers.for('muses', file)];
    peers.splice(1, 0, ...bench.peers.camus(file));
    const best = await fastest(bench, peers, ours.count);
    if (!ours.isComplete) throw new Error(`${name} was not finished`);
    if (best) ratios.push(best.seconds / ours.seconds);
    const theirs = best
      ? [seconds(best.seconds), best.name, ratio(ratios.at(-1))]
      : ['', 'none', ''];
    rows.push([label(name, ours), count(ours.count), seconds(ours.seconds), ...theirs]);
  }
  const header = ['Instance', 'MUSes', 'muskit', 'Best peer', 'Which', 'Ratio'];
  return { header, rows, summary: summaryOf(ratios) };
}

/** Here each program's time on a trivial formula is taken off. */
export async function allMcses(bench) {
  const trivial = bench.instances.scratch('trivial.cnf');
  writeFileSync(trivial, 'p cnf 1 2\n1 0\n-1 0\n');
  const startUpOf = async (command) => {
    const output = bench.instances.scratch('output');
    return (await median(() => runInto(output, command, LIMIT_SECONDS))).seconds;
  };
  const args = ['enumerate', '--kind', 'mcs'];
  const isWanted = ({ file, mcses }) =>
    mcses && file.includes('.cnf') && !/dedup|gcnf\.|gcnf$/.test(file);
  const milliseconds = (value) => `${Math.round(1000 * value)} ms`;

  const rows = [];
  const totals = { ours: 0, best: 0 };
  for await (const { name, file } of bench.instances.select(isWanted, FINITE)) {
    const ours = await median(() => runOurs(bench, file, args, LIMIT_SECONDS));
    if (!ours.isComplete) throw new Error(`${name} was not finished`);
    const net = Math.max(0, ours.seconds - (await startUpOf(muskit(...args, trivial))));
    let best;
    for (const [index, peer] of bench.peers.for('mcses', file).entries()) {
      const run = await fastest(bench, [peer], ours.count);
      if (!run) continue;
      const startUp = await startUpOf(bench.peers.for('mcses', trivial)[index].command);
      const theirs = { name: peer.name, net: Math.max(0, run.seconds - startUp) };
      if (!best || theirs.net < best.net) best = theirs;
    }
    if (best) [totals.ours, totals.best] = [totals.ours + net, totals.best + best.net];
    const theirs = best ? [milliseconds(best.net), best.name] : ['', 'none'];
    rows.push([label(name, ours), count(ours.count), milliseconds(net), ...theirs]);
  }
  const summary = `In all: muskit **${milliseconds(totals.ours)}**, the best peers ${milliseconds(totals.best)}.`;
  return { header: ['Instance', 'MCSes', 'muskit', 'Best peer', 'Which'], rows, summary };
}
