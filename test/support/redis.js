// A private Redis on a free loopback port, and real worker processes for it.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { Redis } from 'ioredis';
import { inProject } from './cli.js';

export const hasRedis = !spawnSync('redis-server', ['--version']).error;

/** A `describe` for tests that need `redis-server`. Without it, they are said to be left out. */
export function describeWithRedis(title, body) {
  if (hasRedis) describe(title, body);
  else describe(title, () => it('is left out, because redis-server is not on the PATH'));
}

/** A loopback port that was this process's own a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a program, and waits until it prints `ready`. */
async function start(program, args, ready, env) {
  const child = spawn(program, args, {
    cwd: tmpdir(),
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = once(child, 'close').then(([code, signal]) => code ?? signal);
  let log = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => (log += text).includes(ready) && resolve());
    }
    ended.then(() => reject(new Error(`${program} ended early:\n${log}`)), reject);
  });
  return { child, stop: (signal = 'SIGKILL') => (child.kill(signal), ended) };
}

/** `settingsFor` is given a free port, and says how the server listens on it. */
export async function startServer(settingsFor) {
  const port = await freePort();
  const settings = [...settingsFor(port), '--bind', '127.0.0.1', '--save', ''].map(String);
  const ready = settings.includes('--sentinel') ? 'Sentinel ID' : 'Ready to accept';
  return { port, ...(await start('redis-server', settings, ready)) };
}

export const startWorkerProcess = (flags, env) =>
  start(process.execPath, [inProject('dist/cli/main.cjs'), 'worker', ...flags], 'is ready', env);

export async function startRedis() {
  const server = await startServer((port) => ['--port', port]);
  const url = `redis://127.0.0.1:${server.port}`;
  const admin = new Redis(url);
  const workers = [];
  const stopWorkers = () => Promise.all(workers.splice(0).map((worker) => worker.stop()));
  return {
    url,
    admin,
    stopWorkers,
    async startWorker(...flags) {
      const worker = await startWorkerProcess(['--redis', url, ...flags]);
      workers.push(worker);
      return worker;
    },
    /** How many jobs workers hold. */
    active: () => admin.llen('muskit:jobs:active'),
    async stop() {
      await stopWorkers();
      admin.disconnect();
      await server.stop();
    },
  };
}
