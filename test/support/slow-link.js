import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { pipeline } from 'node:stream/promises';

/** A proxy to a loopback port. All its connections share so many bytes a second in each direction. */
export async function slowLink(port, bytesPerSecond) {
  const throttle = () => {
    let freeAt = 0;
    return async function* (chunks) {
      for await (const chunk of chunks) {
        freeAt = Math.max(freeAt, Date.now()) + (1000 * chunk.length) / bytesPerSecond;
        await sleep(freeAt - Date.now());
        yield chunk;
      }
    };
  };
  const [up, down] = [throttle(), throttle()];
  const sockets = new Set();
  const cut = () => sockets.forEach((socket) => socket.destroy());
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    sockets.add(near).add(far);
    Promise.all([pipeline(near, up, far), pipeline(far, down, near)]).catch(() => undefined);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `redis://127.0.0.1:${server.address().port}`,
    /** Breaks the connections that it has. */
    cut,
    close: () => (cut(), once(server.close(), 'close')),
  };
}
