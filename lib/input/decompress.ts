import { createRequire } from 'node:module';
import { messageOf, MuskitError } from '../errors.js';
import { bunzip2 } from './bzip2.js';
import { peek, startsWith, type Chunks } from './chunks.js';

const require = createRequire(import.meta.url);
const XZ_MAGIC = Buffer.from([0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00]);

const FORMATS: { name: string; magic: ArrayLike<number>; decode?: (input: Chunks) => Chunks }[] = [
  { name: 'gzip', magic: [0x1f, 0x8b], decode: gunzip },
  { name: 'xz', magic: XZ_MAGIC, decode: unxz },
  { name: 'bzip2', magic: Buffer.from('BZh'), decode: bunzip2 },
  { name: 'zip', magic: [0x50, 0x4b, 0x03, 0x04] },
  { name: 'zstd', magic: [0x28, 0xb5, 0x2f, 0xfd] },
];

/** Any archive may unpack to this many bytes. */
const ALLOWANCE = 2 ** 30;
/** Beyond that, to this many times its own size. That is twice what gzip can reach at all. */
const LARGEST_RATIO = 2000;

/** Unpacks gzip, xz or bzip2, told by content, and passes anything else through. */
export async function* decompress(input: Chunks, file: string, allowance = ALLOWANCE): Chunks {
  const [head, all] = await peek(input, XZ_MAGIC.length);
  const format = FORMATS.find(({ magic }) => startsWith(head, magic));
  if (!format) {
    yield* all;
    return;
  }
  if (!format.decode) {
    const message = `${file}: this is a ${format.name} archive; unpack it, or use gzip, xz or bzip2`;
    throw new MuskitError('ERR_MUSKIT_READ', message);
  }

  // A failure of the source must not be blamed on the archive.
  const failures: unknown[] = [];
  let [packed, unpacked] = [0, 0];
  let isTooLarge = false;
  async function* watched(): Chunks {
    try {
      for await (const chunk of all) {
        packed += chunk.length;
        yield chunk;
      }
    } catch (error) {
      failures.push(error);
      throw error;
    }
  }
  try {
    for await (const chunk of format.decode(watched())) {
      unpacked += chunk.length;
      isTooLarge = unpacked > Math.max(allowance, LARGEST_RATIO * packed);
      if (isTooLarge) break;
      yield chunk;
    }
  } catch (cause) {
    if (failures.length > 0) throw failures[0];
    const message = `${file}: the ${format.name} data is damaged or cut short (${messageOf(cause)})`;
    throw new MuskitError('ERR_MUSKIT_READ', message, { cause });
  }
  if (isTooLarge) {
    const message = `${file}: unpacks to over ${LARGEST_RATIO} times its size; unpack it first`;
    throw new MuskitError('ERR_MUSKIT_LIMIT', message);
  }
}

async function* gunzip(input: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import('node:zlib'),
    import('node:stream'),
  ]);
  const source = input[Symbol.asyncIterator]();
  let length = 0;
  let lengthWithoutPadding = 0;
  async function take(): Promise<IteratorResult<Uint8Array>> {
    const next = await source.next();
    if (next.done) return next;
    const last = next.value.findLastIndex((byte) => byte !== 0);
    if (last >= 0) lengthWithoutPadding = length + last + 1;
    length += next.value.length;
    return next;
  }

  const decoder = createGunzip({ chunkSize: 1 << 18 });
  // Errors reach us through the last stream, so the callback has nothing to do.
  yield* pipeline({ [Symbol.asyncIterator]: () => ({ next: take }) }, decoder, () => undefined);
  // The decoder takes a zero after an archive for padding, and ignores whatever follows that.
  while (!(await take()).done);
  if (lengthWithoutPadding > decoder.bytesWritten) throw new Error('other data follows its end');
}

/** The decoder ends with the first stream, so a file of several is cut into them first. */
async function* unxz(input: Chunks): Chunks {
  const { XzReadableStream } = require('xz-decompress') as {
    XzReadableStream: new (input: ReadableStream) => Chunks;
  };
  const pieces: Uint8Array[] = [];
  for await (const chunk of input) pieces.push(chunk);
  const packed = Buffer.concat(pieces.splice(0));
  for (let start = 0; start < packed.length;) {
    let end = start;
    do end = packed.indexOf(XZ_MAGIC, end + 1);
    while (end > 0 && !endsXzStream(packed, end));
    const stream = packed.subarray(start, end < 0 ? packed.length : end);
    if (!endsXzStream(stream, stream.length)) throw new Error('its end mark is missing');
    yield* new XzReadableStream(
      new ReadableStream({
        start(controller) {
          controller.enqueue(stream);
          controller.close();
        },
      }),
    );
    start += stream.length;
  }
}

/** A stream ends in "YZ", and zeros may pad it. */
function endsXzStream(bytes: Buffer, end: number): boolean {
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.toString('latin1', Math.max(0, end - 2), end) === 'YZ';
}
