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

/** A library that ends the process that loads it. */
const FOREIGN_MINISAT = `#include <stdlib.h>
__attribute__((constructor)) static void onLoad(void) { exit(1); }
`;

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

  it('loads no solver or decoder, even with a foreign MiniSat on the library path', () => {
    const consumer = getConsumer();
    consumer.write('foreign.c', FOREIGN_MINISAT);
    const inFolder = { cwd: consumer.folder };
    execFileSync('cc', ['-shared', '-fPIC', 'foreign.c', '-o', 'libminisat.so.2'], inFolder);
    consumer.write(
      'libraries.mjs',
      `import { findMus } from 'muskit';
       const { indices } = await findMus([[1], [2], [-1]], { solver: 'minisat' });
       console.log(JSON.stringify({ indices, loaded: process.report.getReport().sharedObjects }));`,
    );
    const command = 'LD_LIBRARY_PATH="$PWD" node libraries.mjs';
    const { indices, loaded } = JSON.parse(consumer.run('sh', '-c', command));
    assert.deepEqual(indices, [0, 2]);
    const ours = loaded.filter((path) =>
      /muskit\.glibc\.node|lib(minisat|cadical|lzma|zstd)/.test(path),
    );
    const folder = join(consumer.installed, 'prebuilds', `${process.platform}-${process.arch}`);
    assert.deepEqual(ours, [join(folder, 'muskit.glibc.node')]);
  });
}
