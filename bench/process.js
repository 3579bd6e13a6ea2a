/** Times whole processes. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, createReadStream, openSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A program that ignores the request to stop is killed after this long. */
const GRACE_MILLISECONDS = 2000;

const COMMAND_LINE = fileURLToPath(new URL('../dist/cli/main.cjs', import.meta.url));

export const muskit = (...args) => [process.execPath, COMMAND_LINE, ...args.map(String)];

function start([program, ...args], stdout, limit, abort) {
  const began = performance.now();
  // Its own group, so that a stop also reaches the children of a peer.
  const child = spawn(program, args, { stdio: ['ignore', stdout, 'ignore'], detached: true });
  const signal = (name) => {
    try {
      process.kill(-child.pid, name);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  let isLate = false;
  const stop = () => {
    isLate = true;
    signal('SIGTERM');
  };
  const timers = [
    setTimeout(stop, limit * 1000),
    setTimeout(signal, limit * 1000 + GRACE_MILLISECONDS, 'SIGKILL'),
  ];
  const kill = () => signal('SIGKILL');
  abort?.addEventListener('abort', kill);
  const elapsed = () => (performance.now() - began) / 1000;
  const ended = once(child, 'close').finally(() => {
    timers.forEach(clearTimeout);
    abort?.removeEventListener('abort', kill);
  });
  const wasStopped = () => isLate || elapsed() >= limit || abort?.aborted === true;
  return { child, kill, elapsed, wasStopped, ended };
}

/** Runs a command with its output in a file, and stops it after `limit` seconds or on `abort`. */
export async function runInto(output, command, limit, abort) {
  const descriptor = openSync(output, 'w');
  try {
    const { elapsed, wasStopped, ended } = start(command, descriptor, limit, abort);
    const [status] = await ended;
    return { seconds: elapsed(), status, wasStopped: wasStopped() };
  } finally {
    closeSync(descriptor);
  }
}

/** The seconds until a command prints a match, and that match; nothing if it does not in time. */
export async function runUntil(pattern, command, limit, abort) {
  const { child, kill, elapsed, wasStopped, ended } = start(command, 'pipe', limit, abort);
  let result;
  let text = '';
  child.stdout.setEncoding('latin1').on('data', (chunk) => {
    const match = result || wasStopped() ? null : pattern.exec((text += chunk));
    if (!match) return;
    result = { seconds: elapsed(), match };
    kill();
  });
  await ended;
  if (!result && !wasStopped()) console.error(`  ended without an answer: ${command.join(' ')}`);
  return result;
}

/** Calls `visit` with each whole line of a file, as bytes. */
export async function forEachLine(file, visit) {
  let rest = Buffer.alloc(0);
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 22 })) {
    const bytes = Buffer.concat([rest, chunk]);
    let start = 0;
    for (let end; (end = bytes.indexOf('\n'.charCodeAt(0), start)) >= 0; start = end + 1) {
      visit(bytes.subarray(start, end));
    }
    rest = bytes.subarray(start);
  }
}
