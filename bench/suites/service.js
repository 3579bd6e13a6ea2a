/** What a service feels: how soon a job stops, the event loop's delay, and memory over time. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { configure, enumerate, poolLoad } from '../../dist/index.js';
import { DOMAINS } from '../../test/runtime/domains.js';
import { doubledChain } from '../../test/support/families.js';
import { PHASES } from '../phases.js';
import { count } from '../report.js';

/** Each phase is stopped at these fractions of its length. */
const MOMENTS = [0.2, 0.45, 0.7];
const ENUMERATION_MILLISECONDS = 4000;

const milliseconds = (value) => `${value.toFixed(1)} ms`;

async function placeInPool() {
  while (poolLoad().running > 0) await sleep(1);
}

/** An abort rejects at once. It has taken effect when the pool's one place is free again. */
async function abortDelay(run, after) {
  const due = performance.now() + after;
  const error = await run({ signal: AbortSignal.timeout(after) }).catch((reason) => reason);
  if (error?.name !== 'TimeoutError') return undefined;
  await placeInPool();
  return performance.now() - due;
}

async function timeoutDelay(run, after) {
  const due = performance.now() + after;
  const wasStopped = await run({ timeout: after });
  const delay = performance.now() - due;
  return wasStopped || delay > 0 ? delay : undefined;
}

export async function stopping({ only }) {
  configure({ poolSize: 1 });
  const rows = [];
  let worst = 0;
  for (const [name, prepare] of Object.entries(PHASES)) {
    if (only && !only.some((text) => name.includes(text))) continue;
    const { run, length } = await prepare();
    const cells = [];
    for (const delayOf of [abortDelay, timeoutDelay]) {
      const delays = [];
      for (const moment of MOMENTS) delays.push(await delayOf(run, Math.round(moment * length)));
      const measured = delays.filter((delay) => delay !== undefined);
      assert.ok(measured.length > 0, `${name} ended before any stop`);
      worst = Math.max(worst, ...measured);
      cells.push(milliseconds(Math.max(...measured)));
    }
    rows.push([name, ...cells]);
  }
  configure({ poolSize: availableParallelism() });
  const summary = `The longest delay is **${milliseconds(worst)}**.`;
  return { header: ['Stopped in', 'Abort', 'Time-out'], rows, summary };
}

const READERS = {
  'One object a set': async (run) => {
    let sets = 0;
    for await (const { indices } of run) sets += Math.sign(indices.length);
    return sets;
  },
  Batches: async (run) => {
    let sets = 0;
    for await (const batch of run.batches()) sets += batch.count;
    return sets;
  },
};

export async function eventLoop() {
  const rows = [];
  for (const [name, read] of Object.entries(READERS)) {
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    const sets = await read(enumerate(doubledChain(40), { timeout: ENUMERATION_MILLISECONDS }));
    // A last stretch is recorded only when the loop turns again.
    await new Promise((resolve) => setTimeout(resolve, 2));
    delays.disable();
    const figures = [delays.percentile(50), delays.percentile(99), delays.max];
    const rate = count((1000 * sets) / ENUMERATION_MILLISECONDS);
    rows.push([name, rate, ...figures.map((nanoseconds) => milliseconds(nanoseconds / 1e6))]);
  }
  return { header: ['Read as', 'MUSes a second', 'Median', '99th percentile', 'Longest'], rows };
}

/** Each row has a process of its own, which gives its resident bytes at some moments. */
async function residentRow(name, args, flags = []) {
  const script = fileURLToPath(new URL('../resident.js', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, script, ...args]);
  const sizes = JSON.parse(stdout);
  return [name, ...sizes.map((bytes) => `${count(bytes / 2 ** 20)} MB`)];
}

/** Of every 200 jobs. One with an SMT solver starts processes, and costs as much as 50 others. */
const MIX = { CNF: 158, LTL: 20, AIGER: 20, 'SMT-LIB': 1, Lustre: 1 };

/** V8 lets garbage pile up while it has room. With little room, only a leak would still grow. */
const SMALL_HEAP = ['--max-old-space-size=32', '--max-semi-space-size=2'];

export async function manyJobs() {
  const domains = Object.entries(MIX).flatMap(([name, jobs]) => Array(jobs).fill(name));
  return {
    header: ['After so many jobs', '2,000', '4,000', '6,000', '8,000', '10,000'],
    rows: await Promise.all([
      residentRow("V8's default heap", ['jobs', ...domains]),
      residentRow('A heap of 32 MB', ['jobs', ...domains], SMALL_HEAP),
    ]),
  };
}

export async function stalledReader() {
  return {
    header: ['Unread for', '1 s', '2 s', '4 s'],
    rows: await Promise.all(Object.keys(DOMAINS).map((name) => residentRow(name, ['stall', name]))),
  };
}
