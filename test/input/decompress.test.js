import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

import { readFormula } from '../../dist/index.js';
import { decompress } from '../../dist/input/decompress.js';

const HALVES = ['p cnf 1 2\n1 0\n', '-1 0\n'];
const fromBase64 = (text) => Buffer.from(text, 'base64');

/** Each of the halves as an archive. Node 20 can make only gzip. */
const ARCHIVES = {
  gzip: HALVES.map((half) => gzipSync(half)),
  xz: [
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQANcCBjbmYgMSAyCjEgMAoAAAC5pYHk8JVbwgABJg4IG+AEH7bzfQEAAAAABFla',
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAELTEgMAoAAAAAHXhQbV6J5nsAAR0FuC2Arx+2830BAAAAAARZWg==',
  ].map(fromBase64),
  bzip2: [
    'QlpoOTFBWSZTWeoREaQAAAbZgAAQQABwAAkBQAAgACIaZNNCDJiEUxGxch8XckU4UJDqERGk',
    'QlpoOTFBWSZTWXZnvCIAAAFYAAAQQAJgACAAIYaBmgNTcXckU4UJB2Z7wiA=',
  ].map(fromBase64),
  lzma: [
    'XQAAgAD//////////wA4CAhnI72VkBJTzCPDojyjfbof/yWEAAA=',
    'XQAAgAD//////////wAWjEAifVaRif///RXAAA==',
  ].map(fromBase64),
  zstd: ['KLUv/QRYcQAAcCBjbmYgMSAyCjEgMAodusWZ', 'KLUv/QRYKQAALTEgMApQdN0C'].map(fromBase64),
};

async function unpack(bytes, chunkLength = Infinity) {
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += chunkLength) {
      yield bytes.subarray(start, start + chunkLength);
    }
  }
  const pieces = [];
  for await (const piece of decompress(chunks(), 'f')) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces).toString();
}

describe('unpacking', () => {
  for (const [name, [first, second]] of Object.entries(ARCHIVES)) {
    describe(name, () => {
      const both = Buffer.concat([first, second]);
      const damaged = { code: 'ERR_MUSKIT_READ', message: new RegExp(`^f: the ${name} data`) };

      it('is told by content, and the hash is that of the unpacked file', async () => {
        const { size, sha256 } = await readFormula(both);
        assert.equal(size, 2);
        assert.equal(sha256, createHash('sha256').update(HALVES.join('')).digest('hex'));
      });

      it('reads concatenated archives in chunks of any length', async () => {
        for (const length of [1, 2, 7, first.length, Infinity]) {
          assert.equal(await unpack(both, length), HALVES.join(''), `chunks of ${length}`);
        }
      });

      it('refuses an archive that is cut short anywhere', async () => {
        for (let length = 6; length < both.length; length++) {
          if (length === first.length) continue;
          await assert.rejects(unpack(both.subarray(0, length)), damaged, `${length} bytes`);
        }
      });

      it('gives the right text or an error when any one byte is wrong', async () => {
        for (let place = 6; place < both.length; place++) {
          const bytes = both.map((byte, i) => (i === place ? byte ^ 0x10 : byte));
          const outcome = await unpack(Buffer.from(bytes)).catch(({ code }) => code);
          assert.ok([HALVES.join(''), damaged.code].includes(outcome), `byte ${place}`);
        }
      });

      it('drops nothing that follows an archive', async () => {
        const zeros = Buffer.alloc(4);
        const plain = Buffer.from(HALVES[1]);
        const tails = [[plain], [zeros, plain], [zeros, second], [Buffer.of(0), second]];
        for (const [place, tail] of tails.entries()) {
          for (const length of [1, first.length + 1, Infinity]) {
            const bytes = Buffer.concat([first, ...tail]);
            const outcome = await unpack(bytes, length).catch(({ code }) => code);
            assert.ok([HALVES.join(''), damaged.code].includes(outcome), `tail ${place}`);
          }
        }
      });
    });
  }

  it('names an archive that it cannot unpack', async () => {
    await assert.rejects(unpack(Buffer.from('PK\x03\x04rest')), /this is a zip archive/);
  });

  it('reads lzma with other settings, or with its size in the header', async () => {
    const unusual = fromBase64('YwAwAAD//////////wA4CAiKiqi3QlPbbCH3U0sTv50f/pjcAA==');
    assert.equal(await unpack(unusual), HALVES[0]);
    const sized = Buffer.from(ARCHIVES.lzma[0]);
    sized.writeBigUInt64LE(BigInt(HALVES[0].length), 5);
    assert.equal(await unpack(sized), HALVES[0]);
    sized.writeBigUInt64LE(10n, 5);
    await assert.rejects(unpack(sized), /the lzma data is damaged/);
  });

  it('reads zstd with frames to be skipped, as pzstd writes it', async () => {
    const skipped = Buffer.from('502a4d180400000000000000', 'hex');
    const frames = ARCHIVES.zstd.flatMap((frame) => [skipped, frame]);
    assert.equal(await unpack(Buffer.concat(frames)), HALVES.join(''));
  });

  it('reads xz with zeros after each archive', async () => {
    const padded = Buffer.concat(ARCHIVES.xz.flatMap((archive) => [archive, Buffer.alloc(8)]));
    for (const length of [1, Infinity]) assert.equal(await unpack(padded, length), HALVES.join(''));
  });
});
