// Runs the commands and the programs in the manual, each page's in a folder of its own.

import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as muskit from '../../dist/index.js';
import { inProject, scratchFiles } from '../support/cli.js';
import { hasRedis, startRedis } from '../support/redis.js';

const PAGES = ['README.md', ...readdirSync(inProject('docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);
const MUSKIT = `muskit() { "${process.execPath}" "${inProject('dist/cli/main.cjs')}" "$@"; }`;
const IMPORTS = `import { ${Object.keys(muskit).join(', ')} } from 'muskit';`;

let redis;

async function run(folder, program, ...args) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, REDIS_URL: redis?.url };
  const { stdout } = await promisify(execFile)(program, args, {
    cwd: folder,
    env,
    timeout: 50_000,
  });
  return stdout.split('\n');
}

/** A page may leave lines out, but may not change them or their order. */
function assertShows(output, promised) {
  let from = 0;
  for (const line of promised) {
    from = output.indexOf(line, from) + 1;
    assert.ok(from > 0, `no "${line}" in its place in:\n${output.join('\n')}`);
  }
}

const shell = (folder, script) =>
  run(
    folder,
    'bash',
    '-eo',
    'pipefail',
    '-c',
    `${MUSKIT}\n${script.replace('npx muskit', 'muskit')}`,
  );

const RUNNERS = {
  async sh(folder, code) {
    await shell(folder, code);
  },
  async console(folder, code) {
    for (const part of code.split(/^\$ /m).slice(1)) {
      const [command, ...promised] = part.trimEnd().split('\n');
      assertShows(await shell(folder, command), promised);
    }
  },
  /** A comment after `console.log`, or on the lines below one, is what it prints. */
  async js(folder, code) {
    const source = code.includes('import ') ? code : `${IMPORTS}\n${code}`;
    const comments = code.matchAll(/console\.log\(.*?(?:; \/\/ (.*)|\n((?:\/\/ .*\n)+))/g);
    const promised = [...comments].flatMap(
      ([, beside, below]) => beside ?? below.match(/(?<=^\/\/ ).*/gm),
    );
    assertShows(await run(folder, process.execPath, '--input-type=module', '-e', source), promised);
  },
};

describe('the manual', () => {
  const scratch = scratchFiles();
  before(async () => {
    redis = hasRedis ? await startRedis() : undefined;
    await redis?.startWorker();
  });
  after(() => redis?.stop());

  for (const page of PAGES) {
    // A block marked `js continued` is part of the program before it.
    const text = readFileSync(inProject(page), 'utf8').replace(
      /^```\n\n(?:(?!```)[^])*```js continued\n/gm,
      '',
    );
    const blocks = [...text.matchAll(/^```(sh|console|js)\n([^]*?)^```/gm)];
    const runnable = blocks.filter(
      ([, kind, code]) =>
        (kind !== 'sh' || code.startsWith('muskit ')) && (hasRedis || !code.includes('REDIS_URL')),
    );
    if (runnable.length === 0) continue;
    if (text.includes('$ yosys') && spawnSync('yosys', ['-V']).error) {
      it(`${page} is left out, because yosys is not on the PATH`);
      continue;
    }
    it(`has snippets that work in ${page}`, async () => {
      const folder = scratch(page.replace('/', '-'));
      mkdirSync(join(folder, 'node_modules'), { recursive: true });
      symlinkSync(inProject(''), join(folder, 'node_modules/muskit'));
      symlinkSync(inProject('examples'), join(folder, 'examples'));
      for (const [, kind, code] of runnable) await RUNNERS[kind](folder, code);
    });
  }

  it('links only to files and headings that exist', () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    for (const page of PAGES) {
      const links = readFileSync(inProject(page), 'utf8').matchAll(
        /\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g,
      );
      for (const [link, path, anchor] of links) {
        const target = inProject(path ? join(page, '..', path) : page);
        assert.ok(existsSync(target), `${page}: ${link}`);
        if (anchor === undefined) continue;
        const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm);
        assert.ok(headings.map(anchorOf).includes(anchor), `${page}: ${link}`);
      }
    }
  });
});
