/** An empty project that installs the package, and what must then work in it. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { freePort } from '../support/redis.js';

export const checkout = resolve(import.meta.dirname, '../..');

/** Long enough to fetch the npm packages and build the addon on one slow core. */
export const INSTALL_TIMEOUT = 600_000;

export class Consumer {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'muskit-consumer-')));
  installed = join(this.folder, 'node_modules/muskit');
  env = { ...process.env };

  constructor() {
    this.write('package.json', '{ "private": true }');
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** The standard output of a command, which must succeed. */
  run(command, ...args) {
    const options = { cwd: this.folder, env: this.env, timeout: INSTALL_TIMEOUT };
    try {
      return execFileSync(command, args, { ...options, encoding: 'utf8', stdio: 'pipe' });
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  }

  /** The JSON that a script prints. */
  evaluate(name, source) {
    this.write(name, source);
    return JSON.parse(this.run('node', name));
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}

const PRINT_MUS = `findMus([[1], [-1]]).then(({ status, indices }) => {
  console.log(JSON.stringify({ status, indices }));
});`;

/** Declares the tests that every way of installing must pass. */
export function itWorksOnceInstalled(getConsumer) {
  it('runs npx muskit enumerate', () => {
    const consumer = getConsumer();
    consumer.write('two.cnf', 'p cnf 2 4\n1 0\n-1 0\n2 0\n-1 -2 0\n');
    const lines = consumer.run('npx', '--no', 'muskit', 'enumerate', 'two.cnf').split('\n');
    assert.deepEqual(lines.filter((line) => line.startsWith('U')).sort(), ['U 1 2', 'U 1 3 4']);
  });

  for (const [way, file, load] of [
    ['import', 'use.mjs', "import { findMus } from 'muskit';"],
    ['require', 'use.cjs', "const { findMus } = require('muskit');"],
  ]) {
    it(`finds a MUS through ${way}`, () => {
      const result = getConsumer().evaluate(file, `${load}\n${PRINT_MUS}`);
      assert.deepEqual(result, { status: 'complete', indices: [0, 1] });
    });
  }

  for (const [file, load] of [
    ['queue.mjs', "import { connect } from 'muskit/queue';"],
    ['queue.cjs', "const { connect } = require('muskit/queue');"],
  ]) {
    it(`says in ${file} what to install for the queue`, async () => {
      // The packages are missed before any connection is tried.
      const use = `connect('redis://127.0.0.1:${await freePort()}').catch(({ code, message }) => {
        console.log(JSON.stringify({ code, message }));
      });`;
      const { code, message } = getConsumer().evaluate(file, `${load}\n${use}`);
      assert.equal(code, 'ERR_MUSKIT_QUEUE');
      assert.match(message, /npm install bullmq ioredis/);
    });
  }

  it("loads its own MiniSat, and never the system's", () => {
    const consumer = getConsumer();
    const loaded = consumer.evaluate(
      'libraries.mjs',
      `import { findMus } from 'muskit';
       await findMus([[1], [-1]]);
       console.log(JSON.stringify(process.report.getReport().sharedObjects));`,
    );
    const solvers = loaded.filter((path) => /lib(minisat|cadical)/.test(path));
    const folder = join(consumer.installed, 'prebuilds', `${process.platform}-${process.arch}`);
    assert.deepEqual(solvers, [join(folder, 'libminisat.so.2')]);
  });
}
