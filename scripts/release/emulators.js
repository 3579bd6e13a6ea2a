/** Ways to run each platform's Node on x86-64 Linux. Each gives a function that runs it. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { unpackPackages } from '../setup/debian.js';
import { fail, inProject, isOnPath, root, run } from '../setup/project.js';
import { whenStale } from '../setup/stale.js';
import { condaPrefix, releaseTools, zigEnvironment } from './conda.js';

/** node-gyp-build then passes over the host's addon in build/Release. */
const env = { ...process.env, PREBUILDS_ONLY: '1', NODE_EXTRA_CA_CERTS: undefined };

function need(program, debianPackages) {
  if (!isOnPath(program))
    fail(`this needs ${program}. On Debian: apt-get install ${debianPackages}`);
}

const runnerOf = (node) => (args) =>
  spawnSync(node, args, { cwd: root, env, stdio: 'inherit' }).status;

/** Debian's Node for arm64, under qemu-user. */
function qemu() {
  need('qemu-aarch64', 'qemu-user');
  const folder = inProject('.tools/node-arm64');
  const [system, node] = [join(folder, 'root'), join(folder, 'node')];
  whenStale({ stamp: `${folder}.stamp`, inputs: [], outputs: [node] }, () => {
    rmSync(folder, { recursive: true, force: true });
    unpackPackages(['nodejs'], 'arm64', folder, 'The test on arm64 takes its Node from there.');
    symlinkSync('usr/lib', join(system, 'lib'));
    // The kernel cannot start an arm64 program, so children start through this script too.
    const preload = join(folder, 'exec-path.cjs');
    writeFileSync(preload, `process.execPath = ${JSON.stringify(node)};\n`);
    // With all of qemu's features on, pointer authentication takes most of the time.
    const command = `qemu-aarch64 -cpu cortex-a72 -L '${system}' '${system}/usr/bin/node'`;
    writeFileSync(node, `#!/bin/sh\nexec ${command} --require '${preload}' "$@"\n`, {
      mode: 0o755,
    });
  });
  return runnerOf(node);
}

/** conda-forge's Node for Windows, under Wine. */
function wine() {
  need('wine', 'wine wine64');
  const node = join(condaPrefix('node-win32', ['nodejs=20'], 'win-64'), 'node.exe');
  const prefix = inProject('.tools/wine');
  const echo = inProject('.tools/echo.exe');
  const options = {
    cwd: root,
    env: { ...env, WINEPREFIX: prefix, WINEDEBUG: '-all', MUSKIT_ECHO: `Z:${echo}` },
  };
  whenStale({ stamp: `${prefix}.stamp`, inputs: [], outputs: [prefix] }, () => {
    run('wine', ['winecfg', '-v', 'win10'], options);
  });
  const source = 'test/platforms/echo.c';
  whenStale({ stamp: `${echo}.stamp`, inputs: [source], outputs: [echo] }, () => {
    const args = ['cc', '-target', 'x86_64-windows-gnu', '-O2', '-s', source, '-o', echo];
    run(join(releaseTools(), 'zig'), args, { env: zigEnvironment() });
  });
  return (args) => {
    // Node under Wine cannot write to a pipe of the host.
    const log = inProject('.tools/wine.log');
    const file = openSync(log, 'w');
    const { status } = spawnSync('wine', [node, ...args], {
      ...options,
      stdio: ['ignore', file, file],
    });
    closeSync(file);
    process.stdout.write(readFileSync(log));
    return status;
  };
}

export const EMULATORS = {
  'linux-x64-glibc': () => runnerOf(process.execPath),
  'linux-arm64-glibc': qemu,
  'win32-x64': wine,
};
