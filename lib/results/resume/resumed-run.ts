import type { Formula } from '../../api/formula.js';
import type { History } from '../../runtime/history.js';
import type { ResultType } from '../../subsets/verify.js';
import { ResultsReader, type Fields } from '../reader.js';
import type { Heading } from '../sets/format.js';
import { flagsOf, isStoredQuestion } from '../sets/question.js';
import { otherReading, readingOfRecord } from '../sets/reading.js';

const LINE_FEED = 0x0a;

/** Reads the results of an enumeration into a history, or refuses them if it cannot go on from them. */
export class ResumedRun {
  /** Known from the first line that is not blank. */
  isJson?: boolean;
  /** Whether a line has shown which question the results answer. Until then there is no set. */
  isOpened = false;
  /** Whether they end with the summary of a run that left nothing to find. */
  isFinished = false;
  readonly reader: ResultsReader;
  /** How many sets there were at the start of the last run that has a summary. */
  #setsBefore = -1;
  #setsAtSummary = 0;
  #notes: Fields = {};

  constructor(
    file: string,
    private readonly formula: Formula,
    private readonly heading: Heading,
    private readonly history: History,
  ) {
    const input = { noun: 'formula', sha256: formula.sha256 } as const;
    this.reader = new ResultsReader(file, input, 'cannot be resumed: ');
  }

  /** Takes whole lines. The sets, which may be millions, are read on the native side. */
  read(text: Buffer): void {
    for (let start = 0; start < text.length;) {
      if (this.isOpened) {
        const rest = text.subarray(start);
        const sets = this.history.sets.readLines(rest, !!this.isJson, this.#size);
        if (sets.lines > 0) this.isFinished = false;
        this.reader.line += sets.lines;
        if ((start += sets.bytes) === text.length) return;
      }
      const end = text.indexOf(LINE_FEED, start);
      this.readLine(text.toString('utf8', start, end));
      start = end + 1;
    }
  }

  readLine(line: string): void {
    const record = this.reader.read(line);
    if (!record) return;
    const { type } = record;
    const isMixed = this.reader.isJson !== (this.isJson ??= this.reader.isJson);
    if (isMixed || type === 'unreadable' || type === 'answer' || type === 'values') {
      this.fail('this is no line of the results of enumerate, as plain UTF-8');
    }
    if (type === 'note') this.#notes = { ...this.#notes, ...record };
    else if (type === 'problem') this.#readProblem({ ...this.#notes, ...record });
    else if (type === 'summary') this.#readSummary(record);
    else if (!this.isOpened) this.#failWithoutHash();
    else if (type === 'mus' || type === 'mcs' || type === 'core') this.#readSet(type, record);
    else if (type !== 'comment') this.fail(`expected a set, found type ${JSON.stringify(type)}`);
  }

  /** Call it after the last line. */
  end(): void {
    if (!this.isOpened) return;
    // Each run adds a line, so even one that found nothing is not repeated step for step.
    this.history.seed = this.reader.line;
    this.history.isStuck = this.#sets === this.#setsBefore;
  }

  fail(reason: string): never {
    return this.reader.fail(reason);
  }

  get #size(): number {
    return this.formula.size + (this.heading.question?.choices?.length ?? 0);
  }

  get #sets(): number {
    return this.history.count('mus') + this.history.count('mcs');
  }

  #failWithoutHash(): never {
    const sources = 'JSON Lines have one, and so has text that was written straight to a file';
    this.fail(`the results have no sha256 that ties them to a formula; ${sources}`);
  }

  #readProblem(stored: Fields): void {
    const { formula, heading } = this;
    if (this.isOpened) this.fail('the results of a second run begin here');
    if (stored.command !== heading.command) this.fail('these are not the results of enumerate');
    if (stored.count) this.fail('the results were made with --count, and hold no sets');
    if (stored.kind !== heading.kind) {
      this.fail(`the results were found with --kind ${String(stored.kind)}; resume them so too`);
    }
    const asked = flagsOf(this.reader.field(stored, 'question', isStoredQuestion));
    if (asked !== flagsOf(heading.question)) {
      this.fail(`the results were found with ${asked}; resume them so too`);
    }
    // A run that ended while it was reading the formula has no hash, and no set either.
    if (stored.sha256 === undefined) return;
    const how =
      (stored.dedupe === true) === heading.dedupe
        ? otherReading(readingOfRecord(stored), formula)
        : `${heading.dedupe ? 'without' : 'with'} --dedupe`;
    if (how) this.fail(`the results were found ${how}; resume them so too`);
    this.isOpened = true;
  }

  #readSummary(summary: Fields): void {
    [this.#setsBefore, this.#setsAtSummary] = [this.#setsAtSummary, this.#sets];
    this.isFinished = summary.status === 'complete' || summary.status === 'satisfiable';
    if (!this.isOpened && (this.isFinished || summary.muses || summary.mcses)) {
      this.#failWithoutHash();
    }
    const [muses, mcses] = [this.history.count('mus'), this.history.count('mcs')];
    this.reader.checkCounts(summary, { muses, mcses });
  }

  #readSet(type: ResultType, record: Fields): void {
    const indices = Int32Array.from(this.reader.indicesOf(record, this.#size)).sort();
    const news = this.history.addNew(type, { indices, offsets: Uint32Array.of(0, indices.length) });
    if (news.offsets.length === 1) this.fail('this set came before');
    this.isFinished = false;
  }
}
