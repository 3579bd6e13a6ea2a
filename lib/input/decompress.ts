import { messageOf, MuskitError, ParseError } from '../errors.js';
import { native } from '../native/addon.js';
import { fromNative } from '../native/faults.js';
import { bunzip2 } from './bzip2.js';
import { peek, startsWith, type Chunks } from './chunks.js';
import { memoryErrorOf } from './memory.js';

interface Format {
  name: string;
  isShownBy(head: Buffer): boolean;
  decode?: (input: Chunks) => Chunks;
}

/** The longest sign of a format is lzma's header, with the byte after it. */
const HEAD_BYTES = 14;

const magic = (hex: string) => (head: Buffer) => startsWith(head, Buffer.from(hex, 'hex'));

const FORMATS: Format[] = [
  { name: 'gzip', isShownBy: magic('1f8b'), decode: gunzip },
  { name: 'xz', isShownBy: magic('fd377a585a00'), decode: inAddon('XzDecoder') },
  { name: 'bzip2', isShownBy: magic('425a68'), decode: bunzip2 },
  { name: 'zstd', isShownBy: isZstd, decode: inAddon('ZstdDecoder') },
  { name: 'zip', isShownBy: magic('504b0304') },
  { name: 'lzma', isShownBy: isLzma, decode: inAddon('LzmaDecoder') },
];

/** A frame of data, or one to be skipped, with which pzstd starts. */
function isZstd(head: Buffer): boolean {
  return /^(?:28b52ffd|5.2a4d18)/.test(head.toString('hex'));
}

/**
 * The format has no magic number. Nearly every file starts with the default settings. Others show
 * by a round size of the window, a size of the text that is unknown or under 2^40, and a zero.
 */
function isLzma(head: Buffer): boolean {
  return /^(?:5d0000|[^f].00(?!0{6}).{6}(?:f{16}|.{10}0{6})00)/.test(head.toString('hex'));
}

/** Any archive may unpack to this many bytes. */
const FREE_BYTES = 2 ** 30;
/** Beyond that, to this many times its own size. That is twice what gzip can reach at all. */
const LARGEST_RATIO = 2000;

/** Unpacks gzip, xz, lzma, bzip2 or zstd, told by content, and passes anything else through. */
export async function* decompress(input: Chunks, file: string, freeBytes = FREE_BYTES): Chunks {
  const [head, all] = await peek(input, HEAD_BYTES);
  const format = FORMATS.find((candidate) => candidate.isShownBy(head));
  if (!format) {
    yield* all;
    return;
  }
  if (!format.decode) {
    const message = `${file}: this is a ${format.name} archive; unpack it, or use gzip, xz, bzip2 or zstd`;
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
      isTooLarge = unpacked > Math.max(freeBytes, LARGEST_RATIO * packed);
      if (isTooLarge) break;
      yield chunk;
    }
  } catch (cause) {
    if (failures.length > 0) throw failures[0];
    const error = memoryErrorOf(cause, file) ?? fromNative(cause, file);
    if (error instanceof MuskitError && !(error instanceof ParseError)) throw error;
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

function inAddon(name: 'XzDecoder' | 'LzmaDecoder' | 'ZstdDecoder') {
  return async function* (input: Chunks): Chunks {
    using decoder = new (native()[name])();
    for await (const chunk of input) {
      decoder.feed(chunk);
      for (let piece = decoder.read(); piece.length > 0; piece = decoder.read()) yield piece;
    }
    if (!decoder.isAtEnd()) throw new Error('its end is missing');
  };
}
