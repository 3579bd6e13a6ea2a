import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

import { readFormula } from '../../dist/index.js';
import { inProject } from '../support/cli.js';

/** Each holds "p cnf 1 2 / 1 0 / -1 0". */
const ORDINARY = {
  xz: '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAScCBjbmYgMSAyCjEgMAotMSAwCgAAlgCFjKxHTFoAASsTnAlI0h+2830BAAAAAARZWg==',
  lzma: 'XQAAgAD//////////wA4CAhnI72VkBJTzCPDpYzfSyQNH///syYAAA==',
  zstd: 'KLUv/QRYmQAAcCBjbmYgMSAyCjEgMAotMSAwCgnWXfo=',
};
/** The same, with a header that asks for a window of 2 GB. */
const GREEDY = {
  xz: '/Td6WFoAAATm1rRGAgAhASYAAADV185TAQAScCBjbmYgMSAyCjEgMAotMSAwCgAAlgCFjKxHTFoAASsTnAlI0h+2830BAAAAAARZWg==',
  lzma: 'XQAAAID//////////wA4CAhnI72VkBJTzCPDpYzfSyQNH///syYAAA==',
  zstd: 'KLUv/QSomQAAcCBjbmYgMSAyCjEgMAotMSAwCgnWXfo=',
};

function musWithin(kilobytes, base64) {
  const script = `ulimit -v ${kilobytes} && exec "$0" "$1" mus -`;
  return spawnSync('sh', ['-c', script, process.execPath, inProject('dist/cli/main.cjs')], {
    input: Buffer.from(base64, 'base64'),
    encoding: 'utf8',
  });
}

describe('reading with little address space', () => {
  before(function () {
    // AddressSanitizer reserves terabytes.
    if (/asan/.test(process.env.LD_PRELOAD ?? '')) this.skip();
  });

  for (const name of Object.keys(ORDINARY)) {
    it(`reads ${name}`, () => {
      const { status, stdout, stderr } = musWithin(4_000_000, ORDINARY[name]);
      assert.deepEqual([status, stderr], [0, '']);
      assert.match(stdout, /^v 1 2 0$/m);
    });

    it(`blames the memory, not the file, if there is no room for the window: ${name}`, async () => {
      assert.equal((await readFormula(Buffer.from(GREEDY[name], 'base64'))).size, 2);
      const { status, stderr } = musWithin(2_000_000, GREEDY[name]);
      assert.deepEqual([status, stderr], [1, 'muskit: standard input: out of memory\n']);
    });
  }
});

describe('a buffer that cannot be allocated', () => {
  it('is a lack of memory, and no fault of the source', async () => {
    async function* source() {
      yield Buffer.from([0x1f, 0x8b]);
      yield new Uint8Array(new ArrayBuffer(2 ** 52));
    }
    await assert.rejects(readFormula(source(), { name: 'f' }), {
      code: 'ERR_MUSKIT_MEMORY',
      message: 'f: out of memory',
    });
  });
});
