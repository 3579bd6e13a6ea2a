// Named pipes are read through the event loop. As a file, a silent one would block a thread of
// libuv's pool for good, and so keep the process from exiting.

import type { Socket } from 'node:net';
import type { Chunks } from './chunks.js';

const open = new Set<Socket>();
let areAbandoned = false;

/** Aborting `signal` ends a wait for the writer. Only such a wait keeps the process alive. */
export async function* readPipe(path: string, signal: AbortSignal): Chunks {
  const [{ constants, openSync }, net] = await Promise.all([import('node:fs'), import('node:net')]);
  signal.throwIfAborted();
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const pipe = new net.Socket({ fd, readable: true, writable: false, signal });
  const hold = () => (areAbandoned ? pipe.unref() : pipe.ref());
  try {
    open.add(hold());
    for await (const chunk of pipe) {
      pipe.unref();
      yield chunk as Buffer;
      hold();
    }
  } finally {
    open.delete(pipe);
  }
}

/** For the end of a command: what is still awaited from a pipe no longer matters. */
export function abandonPipes(): void {
  areAbandoned = true;
  for (const pipe of open) pipe.unref();
}
