import type { Formula } from '../../api/formula.js';
import type { Reported } from '../../api/reported.js';
import { ParseError } from '../../errors.js';
import type { ResultType } from '../../subsets/verify.js';
import type { Question } from '../results/format.js';
import {
  checkOrigin,
  indicesOf,
  recordOfJson,
  recordOfText,
  type Fields,
} from '../results/records.js';

const LINE_FEED = 0x0a;

/** Reads the results of an enumeration, and refuses them unless this one can continue them. */
export class StoredRun {
  /** Known from the first line that is not blank. */
  isJson?: boolean;
  /** Whether a line has shown which question the results answer. Until then there is no set. */
  isOpened = false;
  /** Whether they end with the summary of a run that left nothing to find. */
  isFinished = false;
  lines = 0;
  /** How many sets there were at the start of the last run that has a summary. */
  #setsBefore = -1;
  #setsAtSummary = 0;
  #notes: Fields = {};

  constructor(
    private readonly file: string,
    private readonly formula: Formula,
    private readonly question: Question,
    private readonly reported: Reported,
  ) {}

  /** Whether the last run ended without a new set. */
  get isStuck(): boolean {
    return this.#sets === this.#setsBefore;
  }

  get #sets(): number {
    return this.reported.count('mus') + this.reported.count('mcs');
  }

  /** Takes whole lines. The sets, which may be millions, are read on the native side. */
  read(text: Buffer): void {
    const { history } = this.reported;
    for (let start = 0; start < text.length;) {
      if (this.isOpened) {
        const sets = history.readLines(text.subarray(start), !!this.isJson, this.formula.size);
        if (sets.lines > 0) this.isFinished = false;
        this.lines += sets.lines;
        if ((start += sets.bytes) === text.length) return;
      }
      const end = text.indexOf(LINE_FEED, start);
      this.readLine(text.toString('utf8', start, end));
      start = end + 1;
    }
  }

  readLine(line: string): void {
    this.lines++;
    const content = line.trim();
    if (content === '') return;
    this.isJson ??= content.startsWith('{');
    const record = this.isJson ? recordOfJson(content) : recordOfText(content);
    if (!record) this.fail('this is no line of the results of enumerate, as plain UTF-8');
    const { type } = record;
    if (type === 'note') this.#notes = { ...this.#notes, ...record };
    else if (type === 'problem') this.#readProblem({ ...this.#notes, ...record });
    else if (type === 'summary') this.#readSummary(record);
    else if (!this.isOpened) this.#failWithoutHash();
    else if (type === 'mus' || type === 'mcs' || type === 'core') this.#readSet(type, record.ids);
    else if (type !== 'comment') this.fail(`expected a set, found type ${JSON.stringify(type)}`);
  }

  fail(reason: string): never {
    throw new ParseError(`cannot be resumed: ${reason}`, this.file, this.lines, 1);
  }

  #failWithoutHash(): never {
    const sources = 'JSON Lines have one, and so has text that was written straight to a file';
    this.fail(`the results have no sha256 that ties them to a formula; ${sources}`);
  }

  #readProblem(stored: Fields): void {
    const { formula, question } = this;
    if (this.isOpened) this.fail('the results of a second run begin here');
    checkOrigin(stored, { noun: 'formula', sha256: formula.sha256 }, this.fail.bind(this));
    if (stored.command !== question.command) this.fail('these are not the results of enumerate');
    if (stored.count) this.fail('the results were made with --count, and hold no sets');
    if (stored.kind !== question.kind) {
      this.fail(`the results were found with --kind ${String(stored.kind)}; resume them so too`);
    }
    // A run that ended while it was reading the formula has no hash, and no set either.
    if (stored.sha256 === undefined) return;
    for (const [flag, isGiven] of Object.entries({
      dedupe: question.dedupe,
      // Stored results on LTL may say that they were split, which changes none of their ids.
      split: formula.format === 'ltl' ? stored.split : formula.split,
    })) {
      if ((stored[flag] === true) === (isGiven === true)) continue;
      const how = isGiven ? 'without' : 'with';
      this.fail(`the results were found ${how} --${flag}; resume them so too`);
    }
    this.isOpened = true;
  }

  #readSummary(summary: Fields): void {
    [this.#setsBefore, this.#setsAtSummary] = [this.#setsAtSummary, this.#sets];
    this.isFinished = summary.status === 'complete' || summary.status === 'satisfiable';
    if (!this.isOpened && (this.isFinished || summary.muses || summary.mcses)) {
      this.#failWithoutHash();
    }
    for (const type of ['mus', 'mcs'] as const) {
      const [said, found] = [summary[`${type}es`], this.reported.count(type)];
      if (said === undefined || said === found) continue;
      this.fail(`the summary has ${JSON.stringify(said)} ${type}es, the file ${found}`);
    }
  }

  #readSet(type: ResultType, ids: unknown): void {
    const indices = Int32Array.from(indicesOf(ids, this.formula.size, this.fail.bind(this))).sort();
    const news = this.reported.addNew(type, {
      indices,
      offsets: Uint32Array.of(0, indices.length),
    });
    if (news.offsets.length === 1) this.fail('this set came before');
    this.isFinished = false;
  }
}
