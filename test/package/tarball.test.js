import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';

import { isCrossBuilt } from '../../scripts/release/cross-build.js';
import { prebuildOf, TARGETS } from '../../scripts/release/targets.js';
import { checkout, Consumer, INSTALL_TIMEOUT, itWorksOnceInstalled } from './consumer.js';

/** A search path with Node, npm and a shell on it, and so no compiler. */
function pathWithoutCompiler(consumer) {
  const folder = join(consumer.folder, 'bin');
  mkdirSync(folder);
  for (const tool of ['node', 'npm', 'npx', 'sh']) {
    symlinkSync(consumer.run('sh', '-c', `command -v ${tool}`).trim(), join(folder, tool));
  }
  return folder;
}

describe('the packed tarball, with no compiler and no install scripts', () => {
  const prebuilds = `prebuilds/${process.platform}-${process.arch}`;
  let consumer;
  let packed;

  before(function () {
    this.timeout(INSTALL_TIMEOUT);
    consumer = new Consumer();
    const [tarball] = JSON.parse(consumer.run('npm', 'pack', '--json', checkout));
    packed = tarball.files.map(({ path }) => path);
    consumer.env.PATH = pathWithoutCompiler(consumer);
    consumer.run('npm', 'install', '--ignore-scripts', '--prefer-offline', `./${tarball.filename}`);
  });

  after(() => consumer.remove());

  itWorksOnceInstalled(() => consumer);

  it('has no install script, and neither has any dependency', () => {
    const { packages } = JSON.parse(readFileSync(join(consumer.folder, 'package-lock.json')));
    assert.ok('node_modules/muskit' in packages);
    const scripted = Object.keys(packages).filter((path) => packages[path].hasInstallScript);
    assert.deepEqual(scripted, []);
  });

  it('needs at most 15 packages', () => {
    const { packages } = JSON.parse(readFileSync(join(consumer.folder, 'package-lock.json')));
    const needed = Object.entries(packages).filter(([path, { optional }]) => path && !optional);
    assert.ok(needed.length <= 15, needed.map(([path]) => path).join());
  });

  it('draws the charts of a report', () => {
    consumer.write('one.cnf', '1 0\n-1 0\n');
    consumer.write('one.txt', consumer.run('npx', '--no', 'muskit', 'enumerate', 'one.cnf'));
    assert.match(consumer.run('npx', '--no', 'muskit', 'report', 'one.cnf', 'one.txt'), /<svg/);
  });

  it('has every file that its README and its manual link to', () => {
    for (const page of packed.filter((path) => path.endsWith('.md'))) {
      const text = readFileSync(join(consumer.installed, page), 'utf8');
      for (const [, link] of text.matchAll(/\]\((?!https?:)([^)#]+)/g)) {
        assert.ok(existsSync(join(consumer.installed, page, '..', link)), `${page}: ${link}`);
      }
    }
  });

  for (const [format, bundle] of [
    ['cjs', 'out/app.cjs'],
    ['esm', 'out/app.mjs'],
  ]) {
    it(`works beside a bundle, and names the remedy inside one: ${format}`, () => {
      consumer.write(
        'app.mjs',
        `import { findMus, readFormula } from 'muskit';
        const calls = [findMus([[1], [-1]]), readFormula(Buffer.from('1 0')).then(findMus)];
        const outcomes = calls.map((call) => call.then(({ status }) => status, ({ message }) => message));
        Promise.all(outcomes).then((all) => console.log(JSON.stringify(all)));`,
      );
      const bundled = (...flags) => {
        const esbuild = join(checkout, 'node_modules/.bin/esbuild');
        consumer.run(
          esbuild,
          'app.mjs',
          '--bundle',
          '--platform=node',
          `--format=${format}`,
          `--outfile=${bundle}`,
          ...flags,
        );
        return JSON.parse(consumer.run('node', bundle));
      };
      assert.deepEqual(bundled('--external:muskit'), ['complete', 'satisfiable']);
      for (const message of bundled()) assert.match(message, /--external:muskit/);
    });
  }

  it('holds the compiled library, the prebuilds, the manual and the licences, and nothing else', () => {
    const compiled = /^dist\/.*\.(c?js|d\.ts|bundle|cache)$|^(docs|examples)\//;
    const released = TARGETS.filter(isCrossBuilt).map(prebuildOf);
    assert.deepEqual(packed.filter((path) => !compiled.test(path)).sort(), [
      'LICENSE',
      'README.md',
      'dist/THIRD-PARTY-LICENSES.txt',
      'licenses/cadical.txt',
      'licenses/liblzma.txt',
      'licenses/llvm.txt',
      'licenses/mingw-w64.txt',
      'licenses/minisat.txt',
      'licenses/node-addon-api.txt',
      'licenses/zstd.txt',
      'package.json',
      ...[...new Set([...released, `${prebuilds}/muskit.glibc.node`])].sort(),
    ]);
  });

  it("exports Node's two entry points from the addon, and no other symbol", () => {
    const addon = join(consumer.installed, prebuilds, 'muskit.glibc.node');
    const symbols = execFileSync('nm', ['--dynamic', '--defined-only', addon], {
      encoding: 'utf8',
    });
    assert.deepEqual(symbols.match(/\S+$/gm).sort(), [
      'napi_register_module_v1',
      'node_api_module_get_api_version_v1',
    ]);
  });

  it('passes publint', async () => {
    const { messages } = await publint({ pkgDir: consumer.installed, pack: false });
    assert.deepEqual(
      messages.filter(({ type }) => type !== 'suggestion'),
      [],
    );
  });

  it('has types under import and require', () => {
    const use = `export const indices: Promise<readonly number[]> =
        muskit.findMus([[1], [-1]]).then((result) => result.indices);
      // @ts-expect-error A number is no problem; this compiles only if the types are lost.
      muskit.findMus(7);
      export const remote: Promise<muskit.SetResult> = queue.connect('').then((client) => {
        // @ts-expect-error A job cannot choose a program.
        void client.findMus([[1]], { smtSolver: 'z3' });
        return client.findMus([[1], [-1]]);
      });`;
    consumer.write(
      'typed.mts',
      `import * as muskit from 'muskit';\nimport * as queue from 'muskit/queue';\n${use}`,
    );
    consumer.write(
      'typed.cts',
      `import muskit = require('muskit');\nimport queue = require('muskit/queue');\n${use}`,
    );
    consumer.run(
      join(checkout, 'node_modules/.bin/tsc'),
      ...['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023'],
      ...['--types', 'node', '--typeRoots', join(checkout, 'node_modules/@types')],
      ...['typed.mts', 'typed.cts'],
    );
  });
});
