import { constants, open, type FileHandle } from 'node:fs/promises';
import { messageOf, MuskitError, writeError } from '../../errors.js';
import { recordOfJson } from '../records.js';
import { READING_NOTES } from '../sets/reading.js';
import { DEDUPE_NOTE, ORIGIN_NOTE, QUESTION_NOTE } from '../sets/text.js';
import type { ResumedRun } from './resumed-run.js';

/** Small enough that Ctrl-C is noticed within a few milliseconds. */
const CHUNK = 1 << 20;
const LINE_FEED = 0x0a;

/** Whether a last line without its break can be the start of one that a run was writing. */
function isTorn(line: string, isOpened: boolean): boolean {
  const starts = isOpened
    ? ['{"type":"', 'U ', 'C ', 'c ']
    : [
        '{"type":"problem"',
        '{"type":"summary"',
        ...READING_NOTES,
        DEDUPE_NOTE,
        QUESTION_NOTE,
        ORIGIN_NOTE,
      ];
  return (
    !line.includes('\r') && starts.some((start) => start.startsWith(line.slice(0, start.length)))
  );
}

/** A file of results that is read once and then appended to. */
export class ResultsFile implements AsyncDisposable {
  /** The file's length as this process has left it. */
  #length = 0;
  /** The bytes that stay, and whether their last line lacks its break. */
  #kept = { length: 0, isUnended: false };

  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
  ) {}

  static async open(path: string): Promise<ResultsFile> {
    const refusal = (reason: string, cause?: unknown) =>
      new MuskitError('ERR_MUSKIT_READ', `${path}: cannot be resumed: ${reason}`, { cause });
    const handle = await open(path, constants.O_RDWR | constants.O_APPEND).catch(
      (cause: unknown) => {
        const isMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
        const remedy = 'there is no such file; an empty one starts a run';
        throw refusal(isMissing ? remedy : messageOf(cause), cause);
      },
    );
    if ((await handle.stat()).isFile()) return new ResultsFile(path, handle);
    await handle.close();
    throw refusal('it is no regular file');
  }

  /** Changes nothing. False if it was interrupted. */
  async readInto(run: ResumedRun, interrupt: AbortSignal): Promise<boolean> {
    let rest: Buffer[] = [];
    for (;;) {
      if (interrupt.aborted) return false;
      const read = await this.handle.read(Buffer.allocUnsafe(CHUNK), 0, CHUNK, this.#length);
      if (read.bytesRead === 0) break;
      const chunk = read.buffer.subarray(0, read.bytesRead);
      const end = chunk.lastIndexOf(LINE_FEED) + 1;
      if (end > 0) {
        run.read(Buffer.concat([...rest, chunk.subarray(0, end)]));
        rest = [];
        this.#kept.length = this.#length + end;
      }
      rest.push(chunk.subarray(end));
      this.#length += chunk.length;
    }
    this.#readLastLine(Buffer.concat(rest), run);
    run.end();
    if (!run.isOpened) this.#kept = { length: 0, isUnended: false };
    return true;
  }

  /** Text that is cut short looks like a smaller set, so only JSON can show that it is whole. */
  #readLastLine(bytes: Buffer, run: ResumedRun): void {
    // After a power cut, a file can end in zeros.
    const line = bytes.toString('utf8', 0, bytes.findLastIndex(Boolean) + 1).trim();
    if (line === '') return;
    if (recordOfJson(line) && bytes.at(-1) !== 0) {
      run.readLine(line);
      this.#kept = { length: this.#length, isUnended: true };
    } else if (isTorn(line, run.isOpened)) {
      run.isJson ??= line.startsWith('{');
    } else {
      run.reader.line++;
      run.fail('this is no line of the results of enumerate, nor the start of one');
    }
  }

  /** Removes a torn last line, or all that a run wrote that never began its search. */
  async repair(): Promise<void> {
    const { length, isUnended } = this.#kept;
    if (isUnended) await this.write('\n');
    if (isUnended || length === this.#length) return;
    await this.#change(() => this.handle.truncate(length));
    this.#length = length;
  }

  async write(lines: string | Uint8Array): Promise<void> {
    const bytes = typeof lines === 'string' ? Buffer.from(lines) : lines;
    await this.#change(async () => {
      for (let done = 0; done < bytes.length;) {
        const { bytesWritten } = await this.handle.write(bytes, done);
        done += bytesWritten;
        this.#length += bytesWritten;
      }
    });
  }

  async #change(action: () => Promise<void>): Promise<void> {
    try {
      const { size } = await this.handle.stat();
      if (size !== this.#length) throw new Error('another process is writing to it');
      await action();
    } catch (cause) {
      throw writeError(this.path, cause as Error);
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.handle.close();
  }
}
