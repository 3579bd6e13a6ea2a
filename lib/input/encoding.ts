import { peek, startsWith, type Chunks } from './chunks.js';

const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** Gives text as UTF-8 without a byte-order mark. Bytes of other 8-bit encodings pass unchanged. */
export async function* toUtf8(input: Chunks): Chunks {
  const [head, all] = await peek(input, UTF8_MARK.length);
  const wide = wideEncodingOf(head);
  if (wide) {
    const decoder = new TextDecoder(wide);
    for await (const chunk of all) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
    return;
  }
  let skip = startsWith(head, UTF8_MARK) ? UTF8_MARK.length : 0;
  for await (const chunk of all) {
    yield chunk.subarray(skip);
    skip = Math.max(0, skip - chunk.length);
  }
}

/** Every format starts with an ASCII character, so UTF-16 shows even without its mark. */
function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}
