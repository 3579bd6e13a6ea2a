import assert from 'node:assert/strict';
import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { inspect } from 'node:util';
import { Redis } from 'ioredis';
import { parseUrl } from '../../dist/queue/address.js';
import { connect, startWorker } from '../../dist/queue/index.js';
import { makeCertificate } from '../support/certificates.js';
import { jsonLinesOf, muskit, scratchFiles } from '../support/cli.js';
import { TWO_CONFLICTS } from '../support/families.js';
import { describeWithRedis, freePort, startServer, startWorkerProcess } from '../support/redis.js';
import { until } from '../support/until.js';

const [ARGUMENT, QUEUE] = ['ERR_MUSKIT_ARGUMENT', 'ERR_MUSKIT_QUEUE'];
const PASSWORD = 'sesame%/?#@ é';
const LOGIN = `:${encodeURIComponent(PASSWORD)}@`;

const assertNoPassword = (value) => assert.doesNotMatch(inspect(value, { depth: 9 }), /sesame/);

/** A client and a worker both fail in this way. */
async function assertRefused(url, options, code, message) {
  for (const open of [connect, startWorker]) {
    const error = await open(url, options).then(
      (opened) => opened.close(),
      (thrown) => thrown,
    );
    assert.equal(error?.code, code, `${url}: ${error}`);
    assert.match(error.message, message);
    assertNoPassword(error);
  }
}

async function assertServes(url, options) {
  const worker = await startWorker(url, options);
  let queue;
  try {
    queue = await connect(url, options);
    assert.equal((await queue.findMus(TWO_CONFLICTS)).type, 'mus');
  } finally {
    await Promise.all([queue?.close(), worker.close()]);
  }
}

/** Runs `body` with the port of a server, which listens for that long. */
async function listening(server, body) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await body(server.address().port);
  } finally {
    server.close();
  }
}

describe('the address of Redis', () => {
  it('means what it means to ioredis', () => {
    for (const url of [
      'redis://localhost',
      'REDIS://localhost/',
      'rediss://me:a%25b@c:d@[::1]:7000/12#note',
      `redis://${LOGIN}127.0.0.1:7000`,
      'redis://me@localhost',
      'redis://localhost?db=2&port=7000&family=6&username=me&password=a@b%26&connectionName=x',
      'redis://:first@localhost:7000/1?db=2&port=7001&username=me&password=second',
      'redis://localhost?path=/run/redis.sock&tls=true',
    ]) {
      const { address, usesTls } = parseUrl(url);
      const { options } = new Redis(url, { lazyConnect: true });
      for (const name of 'host port path family db username password connectionName'.split(' ')) {
        assert.equal(address[name] ?? null, options[name] ?? null, `${name} of ${url}`);
      }
      assert.equal(usesTls, Boolean(options.tls), url);
    }
  });

  it('is refused with the cause, and without its password', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    for (const [url, message] of [
      [`redis://:sesame%@${host}`, /The password .* write % as %25/],
      [`redis://:sesame%zz@${host}`, /The password .* write % as %25/],
      [`redis://:sesame%ff@${host}`, /The password .* write % as %25/],
      [`redis://me%:sesame@${host}`, /The user .* write % as %25/],
      ...['/', '?', '#'].flatMap((mark) => [
        [`redis://:sesame${mark}x@${host}`, /\/ as %2F, \? as %3F and # as %23/],
        // This reads as a host and a port, with something after them.
        [`redis://${host}${mark}sesame@${host}`, /\/ as %2F, \? as %3F and # as %23/],
      ]),
      [`redis://:sesame@${host}?ssl=true`, /unknown query parameter, "ssl".*use rediss:/],
      [`redis://${host}?connectTimeout=5000`, /unknown query parameter, "connectTimeout"/],
      [`redis://${host}?keyPrefix=a`, /unknown query parameter, "keyPrefix"/],
      [`redis://${host}?password=open&sesame`, /unknown query parameter;/],
      [`redis://${host}?db=sesame`, /"db" .* a whole number/],
      [`redis://${host}?family=5`, /"family" .* 4, 6/],
      [`redis://${host}?tls=false`, /"tls" .* true/],
      [`http://:sesame@${host}`, /Expected the address of Redis as/],
    ]) {
      await assertRefused(url, {}, ARGUMENT, message);
    }
  });

  it('is shown without its password when it is in the wrong place', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    for (const args of [
      ['worker', `--reddis=redis://:sesame@${host}`],
      ['worker', '--jobs', `REDISS://${host}?password=sesame`],
      ['enumerate', `redis://me:open sesame@${host}`],
    ]) {
      const { stderr } = await muskit(args);
      assert.ok(stderr.includes(host), stderr);
      assertNoPassword(stderr);
    }
  });

  it('comes from the environment only for a command that needs one', async () => {
    const enumerate = ['enumerate', 'examples/laptop.gcnf'];
    for (const args of [['worker'], [...enumerate, '--redis']]) {
      const { status, stderr } = await muskit(args, { env: { MUSKIT_REDIS_URL: undefined } });
      assert.equal(status, 2);
      assert.match(stderr, /give --redis URL, or set MUSKIT_REDIS_URL/);
    }
    const env = { MUSKIT_REDIS_URL: 'not a url' };
    assert.equal((await muskit(enumerate, { env })).status, 0);
    const { status, stderr } = await muskit([...enumerate, '--redis-ca', 'ca.pem'], { env });
    assert.equal(status, 2);
    assert.match(stderr, /need --redis$/m);
  });

  it('starts with a TLS handshake however rediss is written', async () => {
    for (const scheme of ['rediss', 'REDISS', 'Rediss', ' rediss', 'redis\ts']) {
      const firsts = [];
      const server = createServer((socket) =>
        socket.once('data', (bytes) => (firsts.push(bytes[0]), socket.destroy())),
      );
      await listening(server, (port) =>
        assertRefused(`${scheme}://${LOGIN}127.0.0.1:${port}`, {}, QUEUE, /at rediss:\/\/127/),
      );
      const HANDSHAKE = 22;
      assert.deepEqual(firsts, [HANDSHAKE, HANDSHAKE], scheme);
    }
  });
});

describeWithRedis('a queue over TLS', () => {
  const scratch = scratchFiles();
  let authority, own, client, server, url, tls;

  before(async () => {
    authority = makeCertificate(scratch, 'authority');
    own = makeCertificate(scratch, 'server', authority, 'IP:127.0.0.1');
    client = makeCertificate(scratch, 'client', authority);
    server = await startServer((port) => [
      ...['--port', 0, '--tls-port', port, '--requirepass', PASSWORD],
      ...['--tls-cert-file', own.certFile, '--tls-key-file', own.keyFile],
      ...['--tls-ca-cert-file', authority.certFile, '--tls-auth-clients', 'yes'],
    ]);
    url = `REDISS://${LOGIN}127.0.0.1:${server.port}/3`;
    tls = { ca: authority.cert.toString(), cert: new Uint8Array(client.cert), key: client.key };
  });
  after(() => server?.stop());

  it('serves a program that has the CA and a client certificate', async () => {
    await assertServes(url, tls);
    await assertServes(`${url.replace('REDISS', 'redis')}?tls=true`, tls);
  });

  it('serves the command line, with the address in the environment', async () => {
    const flags = [
      '--redis-ca',
      authority.certFile,
      '--redis-cert',
      client.certFile,
      '--redis-key',
      client.keyFile,
    ];
    const enumerate = ['enumerate', 'examples/laptop.gcnf', '--json'];
    const setsOf = ({ status, stdout, stderr }) => {
      assert.equal(status, 0, stderr);
      return jsonLinesOf(stdout)
        .filter(({ type }) => type === 'mus')
        .map((set) => JSON.stringify(set))
        .sort();
    };
    const expected = setsOf(await muskit(enumerate));
    assert.notDeepEqual(expected, []);
    const worker = await startWorkerProcess(flags, { MUSKIT_REDIS_URL: url });
    try {
      for (const [redis, MUSKIT_REDIS_URL] of [
        [['--redis'], url],
        [['--redis', url], 'overruled'],
      ]) {
        const run = await muskit([...enumerate, ...redis, ...flags], { env: { MUSKIT_REDIS_URL } });
        assert.deepEqual(setsOf(run), expected);
      }
    } finally {
      await worker.stop();
    }
  });

  it('sends the name of the host as SNI, and no IP address', async () => {
    const names = [];
    const SNICallback = (name, done) => (names.push(name), done(new Error('enough')));
    await listening(createTlsServer({ ...own, SNICallback }), async (port) => {
      await assertRefused(`rediss://LocalHost:${port}?family=4`, {}, QUEUE, /Cannot reach/);
      await assertRefused(`rediss://127.0.0.1:${port}`, {}, QUEUE, /certificate/);
    });
    assert.deepEqual(names, ['localhost', 'localhost']);
  });

  it('fails unless each side trusts the other', async () => {
    const stranger = makeCertificate(scratch, 'stranger');
    await assertRefused(url, { ...tls, ca: undefined }, QUEUE, /self.signed/);
    await assertRefused(url, { ...tls, ca: stranger.cert }, QUEUE, /self.signed/);
    await assertRefused(
      `${url.replace('127.0.0.1', 'localhost')}?family=4`,
      tls,
      QUEUE,
      /does not match/,
    );
    // Redis may close the connection before its alert is read.
    await assertRefused(url, { ca: tls.ca }, QUEUE, /client certificate/);
    await assertRefused(url.replace('REDISS', 'redis'), {}, QUEUE, /use rediss:/);
    await assertRefused(url.replace('sesame', 'sesame2'), tls, QUEUE, /WRONGPASS/);
  });

  it('refuses certificates that cannot be used', async () => {
    const locked = createPrivateKey(client.key).export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'sesame',
    });
    for (const [change, message] of [
      [{ ca: authority.certFile }, /the CA to be PEM text/],
      [{ ca: '' }, /the CA to be PEM text/],
      [{ ca: 1 }, /"ca" to be a string or a buffer/],
      [{ cert: client.key }, /the client certificate to be PEM text/],
      [{ cert: undefined }, /needs its certificate/],
      [{ key: undefined }, /needs its key/],
      [{ key: own.key }, /does not belong/],
      [{ key: locked }, /not encrypted/],
      [{ certificate: client.cert }, /Unknown option "certificate"/],
    ]) {
      await assertRefused(url, { ...tls, ...change }, ARGUMENT, message);
    }
    await assertRefused(url.replace('REDISS', 'redis'), tls, ARGUMENT, /needs TLS/);
    const missing = await muskit(['worker', '--redis', url, '--redis-ca', scratch('missing')]);
    assert.equal(missing.status, 1);
    assert.match(missing.stderr, /--redis-ca .*missing: cannot be read/);
    const pasted = await muskit(['worker', '--redis', url, `--redis-key=${client.key}`]);
    assert.equal(pasted.stderr, "muskit: --redis-key takes a file's name, not its text\n");
  });
});

describeWithRedis('a Redis with other settings', () => {
  const scratch = scratchFiles();
  let server;
  async function start(...settings) {
    server = await startServer((port) => [...settings, '--port', port]);
    return `127.0.0.1:${server.port}`;
  }
  afterEach(() => server?.stop());

  it('is refused if it is a cluster', async () => {
    const host = await start(
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      await freePort(),
      '--cluster-config-file',
      scratch('nodes.conf'),
      '--requirepass',
      PASSWORD,
    );
    for (const database of ['', '/1']) {
      await assertRefused(
        `redis://${LOGIN}${host}${database}`,
        {},
        QUEUE,
        /node of a Redis Cluster/,
      );
    }
  });

  it('is refused if it is a sentinel', async () => {
    const host = await start(scratch('sentinel.conf', ''), '--sentinel');
    await assertRefused(`redis://${host}`, {}, QUEUE, /is a Redis Sentinel/);
  });

  it('is reached through query parameters', async () => {
    const socket = scratch('socket');
    const host = await start('--requirepass', 'sesame', '--unixsocket', socket);
    await assertServes(`redis://${host}?password=sesame&family=4&db=2`);
    await assertServes(`redis://:sesame@127.0.0.1:${await freePort()}?path=${socket}`);
  });

  it('does not get its echo of a password into an error', async () => {
    const host = await start('--rename-command', 'AUTH', 'LOGIN');
    await assertRefused(`redis://${LOGIN}${host}`, {}, QUEUE, /unknown command/);
  });

  it("keeps a password that is no longer valid out of a worker's errors", async () => {
    const url = `redis://:sesame@${await start('--requirepass', 'sesame')}`;
    const errors = [];
    const worker = await startWorker(url, { onError: (error) => errors.push(error) });
    const admin = new Redis(url);
    try {
      await admin.config('SET', 'requirepass', 'another');
      await admin.client('KILL', 'TYPE', 'normal');
      await until(() => errors.some(({ message }) => message.includes('WRONGPASS')));
      await admin.config('SET', 'requirepass', 'sesame');
    } finally {
      admin.disconnect();
      await worker.close();
    }
    errors.forEach(assertNoPassword);
  });
});
