/** Small jobs beside hard ones, on a pool that is too small for them all. */
import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { configure, enumerate, findMus, readFormula, Solver } from '../../dist/index.js';
import { dimacsOf, doubledChain, pigeons, TWO_CONFLICTS } from '../../test/support/families.js';

const [POOL_SIZE, HARD_JOBS, ROUNDS] = [2, 6, 5];
/** A hard job is a fixed amount of search, so its time tells its speed. */
const CONFLICTS = 70_000;
const PAUSE_MILLISECONDS = 30;

const upload = Buffer.from(dimacsOf(doubledChain(6)));
const SMALL_JOBS = {
  'One MUS of four clauses': async () => assert.equal((await findMus(TWO_CONFLICTS)).type, 'mus'),
  'Reading a file, then its 64 MUSes': async () => {
    const run = enumerate(await readFormula(upload));
    for await (const { count } of run.batches()) assert.ok(count > 0);
    assert.equal(run.summary.muses, 64);
  },
};

/** The milliseconds for all hard jobs, and those of each small job that ran beside them. */
async function round(maxPaused, small) {
  configure({ maxPaused });
  const solvers = Array.from({ length: HARD_JOBS }, () =>
    new Solver({ solver: 'minisat' }).addClauses(pigeons()),
  );
  const start = performance.now();
  let total;
  const hard = Promise.all(solvers.map((solver) => solver.solve([], { conflicts: CONFLICTS })));
  void hard.then(() => (total = performance.now() - start));
  const delays = [];
  while (small && (await sleep(PAUSE_MILLISECONDS, true)) && total === undefined) {
    const asked = performance.now();
    await small();
    delays.push(performance.now() - asked);
  }
  assert.deepEqual(await hard, Array(HARD_JOBS).fill('unknown'));
  for (const solver of solvers) solver.dispose();
  return { total, delays };
}

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export async function fairness() {
  configure({ poolSize: POOL_SIZE });
  const rows = [];
  for (const [name, small] of Object.entries(SMALL_JOBS)) {
    const [delays, losses] = [[], []];
    for (let i = 0; i < ROUNDS; i++) {
      const alone = await round(0);
      const shared = await round(8, small);
      delays.push(...shared.delays);
      losses.push(100 * (1 - alone.total / shared.total));
    }
    const times = [0.5, 0.99, 1].map((share) => `${quantile(delays, share).toFixed(0)} ms`);
    const lost = [0.5, 1].map((share) => `${quantile(losses, share).toFixed(1)}%`);
    rows.push([name, String(delays.length), ...times, ...lost]);
  }
  configure({ poolSize: availableParallelism() });
  const header = ['Small job', 'Jobs', 'Median', '99th percentile', 'Longest'];
  return { header: [...header, 'Speed lost by the hard jobs', 'In the worst round'], rows };
}
