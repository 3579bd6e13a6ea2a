import assert from 'node:assert/strict';
import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';

import { findMus, readFormula } from '../../dist/index.js';
import { scratchFiles } from '../support/cli.js';

const TEXT = 'p cnf 2 3\n2 0\n1 0\n-1 0\n';

describe('the sources of readFormula', () => {
  const file = scratchFiles();

  for (const [name, open] of Object.entries({
    'a path': () => file('a.cnf', TEXT),
    'a file URL': () => pathToFileURL(file('a b.cnf', TEXT)),
    'a buffer': () => Buffer.from(TEXT),
    'a view of a larger array': () => new Uint8Array(Buffer.from(`xx${TEXT}xx`)).subarray(2, -2),
    'a file stream': () => createReadStream(file('a.cnf', TEXT)),
    'a stream of strings': () => Readable.from([...TEXT]),
    'a web stream': () => new Blob([TEXT]).stream(),
    'a file of many chunks': () => file('long.cnf', 'c filler\n'.repeat(200_000) + TEXT),
  })) {
    it(`reads ${name}`, async () => {
      assert.deepEqual((await findMus(await readFormula(open()))).indices, [1, 2]);
    });
  }

  it('says why a file cannot be read', async () => {
    const missing = { code: 'ERR_MUSKIT_READ', message: /absent\.cnf: .* no such file/ };
    await assert.rejects(readFormula(file('absent.cnf')), missing);
    await assert.rejects(readFormula(createReadStream(file('absent.cnf'))), missing);
    await assert.rejects(readFormula(file('')), { message: /it is a folder/ });
  });

  it('blames a failing stream, and not the archive in it', async () => {
    const cause = new Error('unplugged');
    async function* failing() {
      yield gzipSync(TEXT).subarray(0, 15);
      throw cause;
    }
    await assert.rejects(readFormula(failing()), { message: /cannot be read: unplugged/, cause });
  });

  it('refuses what is no source', async () => {
    for (const source of [undefined, 3, {}, TEXT, new URL('data:,1'), Readable.from([1])]) {
      await assert.rejects(readFormula(source), { code: 'ERR_MUSKIT_ARGUMENT' });
    }
  });

  it('can be aborted while a stream is silent, and then closes it', async () => {
    const stream = new PassThrough();
    stream.write('p cnf 1 1\n');
    const signal = AbortSignal.timeout(30);
    await assert.rejects(readFormula(stream, { signal }), { name: 'TimeoutError' });
    await assert.rejects(finished(stream), { code: 'ERR_STREAM_PREMATURE_CLOSE' });
  });
});
