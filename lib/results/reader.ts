// The one reader of stored results. It turns each line, of JSON Lines or of text, into a record
// with the fields of JSON Lines, and checks what holds for the results of every command.

import { describe, ParseError } from '../errors.js';
import { peek, type Chunks } from '../input/chunks.js';
import { decompress } from '../input/decompress.js';
import { toUtf8 } from '../input/encoding.js';
import { RESULTS_FORMAT } from './sets/format.js';
import { recordOfJson, recordOfText, type Fields } from './records.js';
import { readingOfNote, readingOfRecord } from './sets/reading.js';

export type { Fields };

/** What the results must belong to. */
interface Input {
  noun: 'formula' | 'model';
  sha256: string;
}

/** The first line that a command writes is shorter than this, in bytes. */
const LONGEST_OPENING = 400;
/** How the results of a command on a model begin, as JSON or as text. */
const OF_A_MODEL =
  /^(?:\{.*"command"\s*:\s*"(?:prove|ivc|invariant)"|s (?:SAFE|UNSAFE|UNKNOWN) \S)/;

/** Unpacks stored results, and tells from their first line how their input is to be read. */
export async function peekResults(input: Chunks, file: string) {
  const [head, chunks] = await peek(toUtf8(decompress(input, file)), LONGEST_OPENING);
  const [first = '', second = ''] = String(head)
    .trimStart()
    .split(/\s*[\r\n]\s*/);
  // The line may be cut short, and so be no JSON.
  const field = (name: string) => new RegExp(`^\\{.*?"${name}"\\s*:\\s*(\\w+)`).exec(first)?.[1];
  const reading = readingOfRecord({
    split: field('split') === 'true',
    deepSplit: field('deepSplit') === 'true',
    check: Number(field('check')),
    ...readingOfNote(first.trimEnd()),
    ...readingOfNote(second.trimEnd()),
  });
  return { chunks, reading, isOfModel: OF_A_MODEL.test(first) };
}

export class ResultsReader {
  /** The number of the latest line, and whether that is JSON. */
  line = 0;
  isJson = false;

  /** `refusal` goes before the reason of each error. */
  constructor(
    private readonly file: string,
    private readonly input: Input,
    private readonly refusal = '',
  ) {}

  /**
   * The records of unpacked results. A run that was killed can leave a last line without its break.
   * `dropsTorn` ignores that unless it is JSON, since text that is cut short looks like a smaller set.
   */
  async *records(chunks: Chunks, dropsTorn = false): AsyncGenerator<Fields> {
    const decoder = new TextDecoder();
    let rest = '';
    for await (const chunk of chunks) {
      // A CR at the end may be half of a CRLF, so it waits.
      const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r\n|\n|\r(?!$)/);
      rest = lines.pop() ?? '';
      for (const line of lines) {
        const record = this.read(line);
        if (record) yield record;
      }
    }
    const isWhole = !dropsTorn || rest.endsWith('\r') || recordOfJson(rest.trim());
    const last = isWhole ? this.read(rest) : undefined;
    if (last) yield last;
  }

  /** Nothing for a blank line, and the type `unreadable` for one that no command writes. */
  read(line: string): Fields | undefined {
    this.line++;
    const content = line.trim();
    if (content === '') return undefined;
    this.isJson = content.startsWith('{');
    const record = this.isJson ? recordOfJson(content) : recordOfText(content);
    if (record?.type === 'problem') this.#checkOrigin(record);
    return record ?? { type: 'unreadable' };
  }

  field<Value>(record: Fields, name: string, isValid: (value: unknown) => value is Value): Value {
    const value = record[name];
    return isValid(value) ? value : this.fail(`"${name}" is missing or wrong: ${describe(value)}`);
  }

  /** The ids of a set among `size` constraints, as indices in their order. */
  indicesOf({ ids }: Fields, size: number): number[] {
    if (!Array.isArray(ids)) this.fail('expected "ids" to be an array');
    const indices = ids.map((id: unknown) => {
      if (typeof id === 'number' && Number.isInteger(id) && id >= 1 && id <= size) return id - 1;
      return this.fail(`expected an id from 1 to ${size}, found ${JSON.stringify(id)}`);
    });
    if (new Set(indices).size < indices.length) this.fail('an id comes twice in this set');
    return indices;
  }

  /** Refuses a summary that counts other sets than were read. */
  checkCounts(summary: Fields, found: { muses: number; mcses: number }): void {
    for (const [field, count] of Object.entries(found)) {
      if (summary[field] === undefined || summary[field] === count) continue;
      this.fail(`the summary has ${JSON.stringify(summary[field])} ${field}, the file ${count}`);
    }
  }

  fail(reason: string): never {
    throw new ParseError(this.refusal + reason, this.file, this.line, 1);
  }

  #checkOrigin({ format, sha256 }: Fields): void {
    if (format !== RESULTS_FORMAT) {
      this.fail(
        `these results have format ${describe(format)}; this muskit reads ${RESULTS_FORMAT}`,
      );
    }
    if (sha256 !== undefined && sha256 !== this.input.sha256) {
      this.fail(`these results belong to another ${this.input.noun} (the sha256 differs)`);
    }
  }
}
