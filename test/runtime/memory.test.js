import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';

import * as muskit from '../../dist/index.js';
import { native } from '../../dist/native/addon.js';
import { BACKENDS } from '../../dist/native/types.js';
import { counter } from '../support/circuits.js';
import { jsonLinesOf, muskit as run, runScript, scratchFiles } from '../support/cli.js';
import { dimacsOf, doubledChain, pigeons, TWO_CONFLICTS } from '../support/families.js';
import { randomClauses } from '../support/formulas.js';
import { withEachSolver } from '../support/smt.js';
import { DOMAINS, resultsOf } from './domains.js';

const MB = 2 ** 20;
const OVER = { code: 'ERR_MUSKIT_MEMORY' };
const errorOf = (promise) => promise.then(assert.fail, (error) => error);

describe("the addon's account of memory", () => {
  it('counts a solver of either back end, and returns to the byte when that is freed', () => {
    const { DimacsSolver, heldBytes, uniqueNumber } = native();
    const literals = Int32Array.from(randomClauses(1, 20_000, 60_000).flatMap((c) => [...c, 0]));
    for (const backend of [BACKENDS.minisat, BACKENDS.cadical]) {
      // The first one sets up the registry.
      new DimacsSolver(uniqueNumber(), backend).dispose();
      const before = heldBytes();
      const solver = new DimacsSolver(uniqueNumber(), backend);
      solver.addClauses(literals);
      const taken = heldBytes() - before;
      solver.dispose();
      assert.ok(taken > 4 * MB && taken < 20 * MB, `${taken} bytes`);
      assert.equal(heldBytes(), before);
    }
  });

  it('counts both ends of a string', () => {
    const { Control, heldBytes, readAiger } = native();
    const control = new Control(() => undefined);
    const before = heldBytes();
    assert.equal(readAiger(Buffer.from(counter(50).ascii()), control).latches.length, 100);
    assert.equal(heldBytes(), before);
    control.dispose();
  });
});

describe('memoryLimit', () => {
  const LARGE = doubledChain(60_000);

  for (const [name, domain] of Object.entries(DOMAINS)) {
    it(`ends reading and searching ${name} alone, and changes nothing if it suffices`, async () => {
      const input = await domain.read(domain.vast());
      const neighbour = resultsOf(domain, domain.many(2), { memoryLimit: 512 * MB });
      await assert.rejects(domain.read(domain.many(2), { memoryLimit: MB }), OVER);
      await assert.rejects(
        domain.list(input, { memoryLimit: MB })[Symbol.asyncIterator]().next(),
        OVER,
      );
      assert.deepEqual(await neighbour, await resultsOf(domain, domain.many(2)));
    });
  }

  it('is taken by every other call, which puts what it has into the error', async () => {
    const model = await counter(48).model();
    const options = { memoryLimit: 10 * MB };
    for (const call of [
      () => muskit.findMus(LARGE, { ...options, solver: 'cadical', jobs: 2 }),
      () => muskit.countSets(LARGE, options),
      () => muskit.findMcs(LARGE, options),
      () => muskit.smallestMus(LARGE, options),
      () => muskit.verify(LARGE, { type: 'mcs', indices: [0] }, options),
      ...[muskit.prove, muskit.findIvc, muskit.minimizeInvariant].map(
        (search) => () => search(model, { memoryLimit: MB }),
      ),
    ]) {
      const { code, partial } = await errorOf(call());
      assert.deepEqual([code, partial.status], [OVER.code, 'interrupted'], String(call));
      assert.ok(!partial.valid && !partial.minimal && partial.type !== 'mus', String(call));
    }
  });

  it('keeps the results of a run that grows past it', async () => {
    const found = [];
    const options = { algorithm: 'marco', memoryLimit: 12 * MB };
    await assert.rejects(async () => {
      for await (const set of muskit.enumerate(doubledChain(1000), options)) found.push(set);
    }, OVER);
    assert.ok(found.length > 0);
    assert.ok(found.every(({ type, indices }) => type === 'mus' && indices.length === 1002));
  });

  it('does not count garbage', async () => {
    const comments = Buffer.from(`c ${'x'.repeat(1021)}\n`.repeat(512));
    const stream = Readable.from([...Array(100).fill(comments), dimacsOf(TWO_CONFLICTS)]);
    assert.equal((await muskit.readFormula(stream, { memoryLimit: 24 * MB })).size, 4);
  });

  it('ends a stream of clauses, an archive and a text that have no end', async () => {
    for (const chunk of [
      Buffer.from('1 -2 0\n'.repeat(50_000)),
      gzipSync('1 -2 0\n'.repeat(500_000)),
      Buffer.from('(assert true)\n'.repeat(50_000)),
    ]) {
      const endless = new Readable({ read: () => endless.push(chunk) });
      await assert.rejects(muskit.readFormula(endless, { memoryLimit: 24 * MB }), OVER);
    }
  });

  it('ends the reading of a short Lustre program whose calls multiply', async () => {
    const nodes = Array.from({ length: 30 }, (_, i) => {
      const body = i === 0 ? 'x + 1' : `n${i - 1}(x) + n${i - 1}(x + 1)`;
      return `node n${i}(x : int) returns (y : int); let y = ${body}; tel\n`;
    });
    const main = 'node main(x : int) returns (ok : bool); let ok = n29(x) > 0; --%PROPERTY ok; tel';
    const source = Buffer.from(nodes.join('') + main);
    await assert.rejects(muskit.readModel(source, { memoryLimit: 12 * MB }), OVER);
  });

  it('refuses at once a table that a small file makes far too large', async () => {
    const model = await muskit.readModel(Buffer.from('aig 16777216 16777216 0 1 0\n2\n'));
    await assert.rejects(muskit.prove(model, { memoryLimit: 16 * MB }), OVER);
  });

  it('counts the map of a search on an oracle', async () => {
    const oracle = { size: 200, check: (indices) => indices.length < 100 };
    await assert.rejects(
      muskit.countSets(oracle, { algorithm: 'marco', memoryLimit: 20_000 }),
      OVER,
    );
  });

  for (const solver of ['minisat', 'cadical']) {
    it(`ends a call of a ${solver} Solver, which stays usable`, async () => {
      const guard = 1000;
      const sat = new muskit.Solver({ solver }).addClauses(pigeons().map((c) => [...c, -guard]));
      assert.throws(() => sat.solveSync([guard], { memoryLimit: 100_000 }), OVER);
      await assert.rejects(sat.solve([guard], { memoryLimit: MB }), OVER);
      assert.equal(await sat.solve([-guard], { memoryLimit: 64 * MB }), 'sat');
      sat.dispose();
    });
  }

  withEachSolver('on a few bytes that blast into many bits', (smtSolver) => {
    it("counts the solver's memory", async () => {
      const text = `(declare-const a (_ BitVec 2048)) (declare-const b (_ BitVec 2048))
        (assert (= (bvmul a b) (bvudiv (bvnot a) b))) (assert (bvugt (bvurem a b) (bvmul b b)))`;
      const formula = await muskit.readFormula(Buffer.from(text));
      await assert.rejects(muskit.findMus(formula, { smtSolver, memoryLimit: 40 * MB }), OVER);
    });
  });

  it('must be a number of bytes', async () => {
    for (const memoryLimit of [0, -1, NaN, '2G']) {
      await assert.rejects(muskit.findMus([[1]], { memoryLimit }), { code: 'ERR_MUSKIT_ARGUMENT' });
    }
  });

  it('has the same code when a worker runs out of heap, and the process lives', async () => {
    const script = `const text = Buffer.from('(assert true)'.repeat(3e5));
      await muskit.readFormula(text).catch(({ code }) => console.log(code));
      console.log((await muskit.countSets([[1], [-1]])).muses);`;
    const ending = await runScript(script, { env: { NODE_OPTIONS: '--max-old-space-size=24' } });
    assert.deepEqual(ending, { status: 0, stdout: 'ERR_MUSKIT_MEMORY\n1n\n', stderr: '' });
  });
});

describe('--memory-limit', () => {
  const file = scratchFiles();

  it('fails after whole lines and a summary that counts them', async () => {
    const args = ['enumerate', '-', '--json', '--algorithm', 'marco', '--memory-limit', '12M'];
    const { status, stdout, stderr } = await run(args, { input: dimacsOf(doubledChain(1000)) });
    const [, ...sets] = jsonLinesOf(stdout);
    const summary = sets.pop();
    assert.deepEqual([status, summary.status, summary.muses], [1, 'interrupted', sets.length]);
    assert.ok(sets.length > 0);
    assert.equal(stderr, 'muskit: The memory limit of 12 MB was reached (ERR_MUSKIT_MEMORY)\n');
  });

  it('is a flag of the other commands too', async () => {
    const formula = file('a.cnf', dimacsOf(TWO_CONFLICTS));
    for (const args of [
      ['smallest', formula],
      ['verify', formula, file('results', 'U 1 2\n')],
      ['prove', 'examples/altitude-switch.lus'],
      ['invariant', 'examples/arbiter.aag'],
    ]) {
      const { status, stdout, stderr } = await run([...args, '--memory-limit', '1.5mb']);
      assert.equal(status, 1);
      assert.match(stdout, /interrupted/);
      assert.match(stderr, /limit of 1.5 MB/);
    }
  });

  it('takes a size, and nothing else', async () => {
    const statusWith = async (size) =>
      (await run(['prove', 'examples/arbiter.aag', '--memory-limit', size])).status;
    assert.deepEqual(await Promise.all(['2G', '0', '5X'].map(statusWith)), [0, 2, 2]);
  });
});
