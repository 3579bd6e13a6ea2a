import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as local from '../../dist/index.js';
import { connect } from '../../dist/queue/index.js';
import { collect, minimalSets, satisfiability } from '../support/brute-force.js';
import { inProject, jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { dimacsOf, doubledChain, pigeons, TWO_CONFLICTS } from '../support/families.js';
import { forAll, smallFormulas } from '../support/formulas.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { rosterOf, rulesOf } from '../support/rosters.js';
import { until } from '../support/until.js';

const example = (name) => inProject(`examples/${name}`);
const timeless = (result) =>
  Object.fromEntries(
    Object.entries(result).filter(
      ([name, value]) => value !== undefined && !/^(milliseconds|satCalls)$/.test(name),
    ),
  );

async function all(run) {
  const items = [];
  for await (const item of run) items.push(item);
  return items;
}

describeWithRedis('calls on the queue', () => {
  const scratch = scratchFiles();
  let redis, queue;
  const untilIdle = () => until(async () => (await redis.active()) === 0);

  before(async () => {
    redis = await startRedis();
    [queue] = await Promise.all([connect(redis.url), redis.startWorker('--jobs', '2')]);
  });
  after(async () => {
    await queue.close();
    await redis.stop();
  });

  it('enumerates what brute force finds, with the summary of a local run', async () => {
    let turn = 0;
    await forAll(smallFormulas, 30, async (problem) => {
      const kind = ['mus', 'mcs', 'both'][turn++ % 3];
      const { mus, mcs } = minimalSets(satisfiability(problem));
      const [run, twin] = [queue, local].map((api) => api.enumerate(problem, { kind }));
      const expected = { mus: kind === 'mcs' ? [] : mus, mcs: kind === 'mus' ? [] : mcs, core: [] };
      assert.deepEqual(await collect(run), expected);
      await collect(twin);
      assert.deepEqual(timeless(run.summary), timeless(twin.summary));
    });
  });

  it('splits a slow part, and still gives each set once', async () => {
    const jobsSoFar = async () => Number(await redis.admin.get('muskit:jobs:id'));
    // A worker is still idle after the first split, so a second does not depend on an early end.
    const spare = await redis.startWorker();
    // The formula grows until it is slow enough on this machine.
    for (let links = 9, parts = 0; parts < 3; links++) {
      assert.ok(links < 16);
      const before = await jobsSoFar();
      const run = queue.enumerate(doubledChain(links), { algorithm: 'marco' });
      const { mus } = await collect(run);
      assert.deepEqual([mus.length, new Set(mus).size], [2 ** links, 2 ** links]);
      assert.equal(run.summary.status, 'complete');
      parts = (await jobsSoFar()) - before;
    }
    await spare.stop('SIGTERM');
  });

  it('gives the local results of the calls on formulas, with names and weights', async () => {
    const weighted = {
      soft: [...TWO_CONFLICTS].map((c, i) => ({ clauses: [c], weight: i === 1 ? 9 : 1 })),
    };
    const files = ['laptop.gcnf', 'crossing.ltl'].map((name) => local.readFormula(example(name)));
    for (const problem of [weighted, [], [[1]], ...(await Promise.all(files))]) {
      for (const call of ['findMus', 'findMcs', 'smallestMus', 'smallestMcs', 'countSets']) {
        assert.deepEqual(
          timeless(await queue[call](problem)),
          timeless(await local[call](problem)),
        );
      }
    }
    assert.equal((await queue.countSets(doubledChain(70))).muses, 2n ** 70n);
    const claims = [
      [0, 1],
      [0, 2],
    ].map((indices) => ({ type: 'mus', indices }));
    const { faults } = await queue.verify(TWO_CONFLICTS, claims);
    assert.deepEqual(faults, [{ position: 1, reason: 'satisfiable' }]);
  });

  it('takes questions by name, and rules that count', async () => {
    const rules = rulesOf(rosterOf(8, 7, 5));
    // With one shift spent on the first demand, the other 20 conflict with the 8 limits.
    assert.equal((await queue.findMus(rules, { assume: ['x1'], hard: [0] })).names.length, 28);
    const small = new local.Rules().add('one', local.exactly(1, ['a', 'b', 'c']));
    const ltl = await local.readFormula(Buffer.from('G (a -> !b)\nc U b\n'));
    for (const problem of [small, ltl]) {
      const question = { assume: ['-c'], choices: ['a', { literal: 'b', weight: 3 }], hard: 'all' };
      for (const call of ['findMus', 'smallestMcs', 'countSets']) {
        const [remote, own] = [queue, local].map((api) => api[call](problem, question));
        assert.deepEqual(timeless(await remote), timeless(await own));
      }
      assert.deepEqual(
        await all(queue.enumerate(problem, question)),
        await all(local.enumerate(problem, question)),
      );
    }
  });

  it('gives the local results of the calls on models', async () => {
    const file = example('arbiter.aag');
    const model = await local.readModel(file);
    for (const [call, options] of [
      ['prove'],
      ['findIvc', { elements: 'gates' }],
      ['minimizeInvariant'],
      ['minimizeInvariant', { from: [[7, 9]] }],
      ['minimizeInvariant', { from: scratch('invariant.txt', '7 9\n') }],
    ]) {
      const result = await queue[call](file, options);
      assert.equal(result.result, 'safe');
      assert.deepEqual(timeless(result), timeless(await local[call](model, options)));
    }
    const [run, twin] = [queue.allIvcs(readFileSync(file)), local.allIvcs(model)];
    assert.deepEqual(await all(run), await all(twin));
    assert.deepEqual(timeless(run.summary), timeless(twin.summary));
    const program =
      'node main(a: bool) returns (ok: bool); let ok = a or not a; --%PROPERTY ok;\ntel';
    assert.deepEqual((await queue.findIvc(Buffer.from(program))).elements, ['ok']);
  });

  it('ends at a limit or a time-out with what it has', async () => {
    const limited = queue.enumerate(doubledChain(40), { limit: 1234 });
    assert.equal(new Set((await collect(limited)).mus).size, 1234);
    assert.deepEqual([limited.summary.status, limited.summary.muses], ['limit', 1234]);
    const timed = queue.enumerate(pigeons(), { timeout: 100 });
    assert.deepEqual([await all(timed), timed.summary.status], [[], 'timeout']);
    assert.equal((await queue.findMus(pigeons(), { timeout: 100 })).status, 'timeout');
    await untilIdle();
  });

  it('reports progress, and frees its worker when it is aborted or left', async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    await assert.rejects(queue.findMus(pigeons(), options), reason);
    const run = queue.enumerate(doubledChain(40));
    for await (const { type } of run) if (type === 'mus') break;
    assert.equal(run.summary.status, 'interrupted');
    await untilIdle();
  });

  it('pauses its workers while nobody reads', async () => {
    const batches = queue.enumerate(doubledChain(40)).batches();
    await batches.next();
    const [key] = await redis.admin.keys('muskit:run:*:messages');
    await until(async () => (await redis.admin.xlen(key)) >= 256);
    assert.equal((await local.countSets(doubledChain(300))).muses, 2n ** 300n);
    assert.ok((await redis.admin.xlen(key)) < 320);
    await batches.return();
    await untilIdle();
  });

  it('refuses what is not data, and passes on errors with their codes', async () => {
    const argument = (message) => ({ code: 'ERR_MUSKIT_ARGUMENT', message });
    await assert.rejects(queue.findMus({ size: 1, check: () => true }), argument(/oracle is code/));
    await assert.rejects(queue.findMus([[1]], { smtSolver: 'z3' }), argument(/"smtSolver"/));
    assert.throws(() => queue.enumerate([[1]], { kinds: 'mus' }), argument(/Unknown option/));
    const file = example('arbiter.aag');
    await assert.rejects(queue.prove(file, { property: 'no' }), argument(/no property "no"/));
    await assert.rejects(queue.minimizeInvariant(file, { from: [[6]] }), {
      code: 'ERR_MUSKIT_INVARIANT',
    });
  });

  it('prints the lines of a local run, and resumes a file', async () => {
    const file = scratch('chain.cnf', dimacsOf(doubledChain(6)));
    const command = ['enumerate', file, '--kind', 'both', '--json', '--redis', redis.url];
    const { stdout } = await muskit([...command, '--limit', '20']);
    const results = scratch('chain.jsonl', stdout);
    assert.equal((await muskit([...command, '--resume', results])).status, 0);
    const { status, muses, mcses } = jsonLinesOf(readFileSync(results, 'utf8')).at(-1);
    assert.deepEqual([status, muses, mcses], ['complete', 64, 8]);
    assert.match((await muskit(['verify', file, results])).stdout, /72 sets checked: all right/);
  });

  it('stores an input once, and leaves no key that does not expire', async () => {
    const inputs = async () => (await redis.admin.keys('muskit:input:*')).length;
    const before = await inputs();
    for (const call of ['findMus', 'findMcs']) await queue[call]([[77], [-77]]);
    assert.equal(await inputs(), before + 1);
    await untilIdle();
    assert.deepEqual(await redis.admin.keys('muskit:run:*'), []);
    await until(async () => {
      const keys = await redis.admin.keys('*');
      return !(await Promise.all(keys.map((key) => redis.admin.pttl(key)))).includes(-1);
    });
  });
});
