// What differs between platforms, for a Node that runs under an emulator.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, sep } from 'node:path';
import { gzipSync } from 'node:zlib';

import { enumerate, findMus, readFormula } from 'muskit';

import { findSolver } from '../../dist/smt/find-solver.js';
import { openPiped } from '../../dist/smt/piped.js';
import { inProject, muskit, runScript, scratchFiles } from '../support/cli.js';
import { pigeons } from '../support/families.js';
import { until } from '../support/until.js';

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

describe(`muskit on ${process.platform}-${process.arch}`, () => {
  const scratch = scratchFiles();

  it('has loaded the prebuild of this platform', async () => {
    await findMus([[1], [-1]]);
    const path = createRequire(import.meta.url)('node-gyp-build').path(inProject(''));
    assert.ok(path.includes(`prebuilds${sep}${process.platform}-${process.arch}${sep}`), path);
  });

  it('takes binary standard input as it is', async () => {
    // Unpacked, these are the bytes that a stream in text mode would change or stop at.
    const input = gzipSync('c \x1a\r\n1 0\r\n2 0\r\n-1 0\r\n', { level: 0 });
    assert.match((await muskit(['mus', '-'], { input })).stdout, /^v 1 3 0$/m);
  });

  for (const packing of ['xz', 'zst']) {
    it(`unpacks ${packing}`, async () => {
      const formula = await readFormula(inProject(`test/platforms/conflict.cnf.${packing}`));
      assert.deepEqual((await findMus(formula)).indices, [0, 2]);
    });
  }

  it('reads and writes paths with spaces and accents, and keeps its input', async () => {
    const [input, output] = [scratch('règles 1.cnf', '1 0\n2 0\n-1 0\n'), scratch('é 2.cnf')];
    assert.equal((await muskit(['mus', input, '--output', output])).status, 0);
    assert.match(readFileSync(output, 'utf8'), /^1 0\n-1 0\n/m);
    assert.match((await muskit(['mus', input, '--output', input])).stderr, /would overwrite/);
  });

  it('resumes a file of results', async () => {
    const results = scratch('results.jsonl', '');
    const args = ['enumerate', 'examples/laptop.gcnf', '--resume', results];
    assert.match((await muskit([...args, '--limit', '1'])).stdout, /"status":"limit"/);
    assert.match((await muskit(args)).stdout, /"status":"complete"/);
  });

  it('stops a native search at its time-out', async () => {
    assert.equal((await findMus(pigeons(), { timeout: 300 })).status, 'timeout');
  });

  for (const ending of ['', 'process.exit();']) {
    it(`exits well when only a worker has loaded the addon and thrown in it ${ending}`, async () => {
      const { status, stdout } = await runScript(`
        console.log((await muskit.findMus(formulas.pigeons(30), { timeout: 3000 })).status); ${ending}`);
      assert.deepEqual([status, stdout], [0, 'timeout\n']);
    });
  }

  it('counts native memory', async () => {
    const clauses = Array.from({ length: 200_000 }, (_, i) => [i + 1, -i - 2]);
    await assert.rejects(findMus(clauses, { memoryLimit: 2 ** 22 }), { code: 'ERR_MUSKIT_MEMORY' });
  });

  it('shares an enumeration among threads', async () => {
    const clauses = [1, 2, 3, 4].flatMap((v) => [[v], [v], [-v]]);
    const found = new Set();
    for await (const { indices } of enumerate(clauses, { jobs: 2 })) found.add(indices.join());
    assert.equal(found.size, 8);
  });

  if (process.platform === 'win32') {
    it('finds z3.exe on the PATH, talks to it, and ends it', async () => {
      const program = scratch('z3.exe');
      copyFileSync(process.env.MUSKIT_ECHO, program);
      process.env.PATH = dirname(program) + delimiter + process.env.PATH;
      const solver = findSolver();
      assert.equal(basename(solver.path), 'z3.exe');
      let output = '';
      const receiver = { onOutput: (text) => (output += text), onDeath: assert.fail };
      const transport = openPiped(solver.path, solver, receiver);
      transport.write('(check-sat)\n');
      await until(() => output.includes('(check-sat)'));
      const pid = Number.parseInt(output);
      assert.ok(isRunning(pid));
      transport.close();
      await until(() => !isRunning(pid));
    });
  } else {
    it("runs the host's SMT solver", async () => {
      const { indices } = await findMus(
        await readFormula(Buffer.from('(assert true)(assert false)')),
      );
      assert.deepEqual(indices, [1]);
    });
  }
});
