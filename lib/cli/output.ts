import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { writeError } from '../errors.js';
import type { ProgressLine } from './progress.js';

/** Standard output, with back-pressure. */
export class Output {
  /** The reader has gone, as `head` does, which is no error. */
  isClosed = false;
  /** False if the run also writes a file, and so is worth finishing unread. */
  needsReader = true;
  readonly #failure = new AbortController();

  constructor(private readonly progress: ProgressLine) {
    process.stdout.on('error', (error: Error) => {
      this.#fail(error);
    });
  }

  /** Aborted when nothing more can be written. */
  get failure(): AbortSignal {
    return this.#failure.signal;
  }

  /** Takes whole lines. */
  async write(lines: string | Uint8Array): Promise<void> {
    if (lines.length === 0 || (this.isClosed && !this.needsReader)) return;
    if (process.stdout.isTTY) this.progress.clear();
    await new Promise<void>((resolve) => {
      process.stdout.write(lines, (error) => {
        if (error) this.#fail(error);
        resolve();
      });
    });
    this.failure.throwIfAborted();
  }

  #fail(cause: NodeJS.ErrnoException): void {
    if (this.failure.aborted || this.isClosed) return;
    this.isClosed = cause.code === 'EPIPE';
    if (this.isClosed && !this.needsReader) return;
    this.#failure.abort(writeError('standard output', cause));
  }
}

/** Fails as writing `path` would. It leaves a file that exists as it is, and no new one behind. */
export function checkWritable(path: string): void {
  try {
    tryOpening(path);
  } catch (cause) {
    throw writeError(path, cause as Error);
  }
}

function tryOpening(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFIFO()) {
    // Opening a pipe would wait for its reader, and closing it would end that reader's input.
    accessSync(path, constants.W_OK);
  } else if (stats) {
    closeSync(openSync(path, constants.O_WRONLY));
  } else if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const target = readlinkSync(path);
    tryOpening(isAbsolute(target) ? target : `${dirname(path)}/${target}`);
  } else {
    closeSync(openSync(path, 'wx'));
    unlinkSync(path);
  }
}
