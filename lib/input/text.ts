import { MuskitError } from '../errors.js';
import { peek, type Chunks } from './chunks.js';
import { toUtf8 } from './encoding.js';

/** Enough to show a file's format, past some comments. */
const HEAD_BYTES = 4096;
/** Blank bytes before that are skipped up to here. */
const LONGEST_HEAD = 1 << 20;
/** Half of V8's longest string, so that what is made from the text fits too. */
export const LONGEST_TEXT = 1 << 28;

/** How the text begins, without blanks and in any encoding; and all of its bytes again. */
export async function headOf(input: Chunks): Promise<[head: string, all: Chunks]> {
  for (let length = HEAD_BYTES; ; length *= 4) {
    const [bytes, all] = await peek(input, length);
    let head = '';
    for await (const chunk of toUtf8(only(bytes))) head += Buffer.from(chunk).toString();
    head = head.trimStart();
    const isEnough = head.length >= HEAD_BYTES / 4 || length >= LONGEST_HEAD;
    if (isEnough || bytes.length < length) return [head, all];
    input = all;
  }
}

// eslint-disable-next-line @typescript-eslint/require-await -- Chunks are asynchronous.
async function* only(bytes: Uint8Array): Chunks {
  yield bytes;
}

/** A whole file as one string, in which bytes that are not UTF-8 have become U+FFFD. */
export async function readText(input: Chunks, file: string): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  for await (const chunk of toUtf8(input)) {
    text += decoder.decode(chunk, { stream: true });
    if (text.length <= LONGEST_TEXT) continue;
    const message = `${file}: a file of this format may have ${LONGEST_TEXT} characters at most`;
    throw new MuskitError('ERR_MUSKIT_LIMIT', message);
  }
  return text + decoder.decode();
}
