/** An enumeration on one worker and on two, and what its results cost Redis. */
import { enumerate, readFormula } from '../../dist/index.js';
import { connect } from '../../dist/queue/index.js';
import { hasRedis, startRedis } from '../../test/support/redis.js';
import { until } from '../../test/support/until.js';
import { count, label, ratio, summaryOf } from '../report.js';

/** Under `marco` each MUS takes a shrink, so solving dominates. Under `auto` most come unsolved. */
const FAMILIES = [
  {
    title: 'Random 3-SAT',
    algorithm: 'marco',
    names: /^uuf(50|75|100)-/,
    generated: ['random-40.cnf'],
  },
  {
    title: 'The others',
    algorithm: 'marco',
    names: /^(9symml_gr_rcs_w5|bf1355-228|ssa2670-130|jnh10)\./,
    generated: [],
  },
  {
    algorithm: 'auto',
    names: /^(c6288-bug-gate-0|C168_FW_SZ_107)\./,
    generated: ['diamonds-40.cnf'],
  },
];

async function musesOf(run) {
  let muses = 0;
  for await (const batch of run.batches()) muses += batch.count;
  return muses;
}

/** The server's own counters, and the processor time of this process, which is the client. */
async function usage({ admin }) {
  const info = await admin.info();
  const field = (name) => Number(new RegExp(`^${name}:(.*)$`, 'm').exec(info)[1]);
  const { user, system } = process.cpuUsage();
  return {
    client: (user + system) / 1e6,
    seconds: field('used_cpu_sys') + field('used_cpu_user'),
    bytes: field('total_net_input_bytes') + field('total_net_output_bytes'),
  };
}

async function onQueue(redis, queue, formula, options) {
  await until(async () => (await redis.active()) === 0);
  const before = await usage(redis);
  const muses = await musesOf(queue.enumerate(formula, options));
  const after = await usage(redis);
  const used = Object.keys(after).map((name) => [name, after[name] - before[name]]);
  return { muses, ...Object.fromEntries(used) };
}

export async function queue(bench) {
  const header = [
    'Instance',
    'Algorithm',
    'No queue',
    'One worker',
    'Two workers',
    'Ratio',
    "Client's core",
    "Redis's core",
    'Bytes a MUS',
  ];
  if (!hasRedis) return { header, rows: [], summary: 'Left out: redis-server is not on the PATH.' };
  const { seconds } = bench;
  const [rows, summaries] = [[], []];
  const redis = await startRedis();
  const client = await connect(redis.url);
  try {
    await redis.startWorker();
    for (const { title, algorithm, names, generated } of FAMILIES) {
      const ratios = [];
      const isWanted = ({ name, file }) => names.test(name) && !file.includes('dedup');
      for await (const { name, file } of bench.instances.select(isWanted, generated)) {
        const formula = await readFormula(file);
        const options = { algorithm, dedupe: true, timeout: seconds * 1000 };
        const local = await musesOf(enumerate(formula, options));
        const one = await onQueue(redis, client, formula, options);
        const second = await redis.startWorker();
        const two = await onQueue(redis, client, formula, options);
        await second.stop('SIGTERM');
        ratios.push(two.muses / one.muses);
        rows.push([
          label(name),
          `\`${algorithm}\``,
          ...[local, one.muses, two.muses].map(count),
          ratio(two.muses / one.muses),
          ...[two.client, two.seconds].map((busy) => `${((100 * busy) / seconds).toFixed(1)}%`),
          count(two.bytes / two.muses),
        ]);
      }
      if (title && ratios.length > 0)
        summaries.push(`${title}, under \`marco\`: ${summaryOf(ratios)}`);
    }
  } finally {
    await client.close();
    await redis.stop();
  }
  return { header, rows, summary: summaries.join(' ') };
}
