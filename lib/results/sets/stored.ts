import type { FoundSet } from '../../api/enumerate.js';
import type { Formula } from '../../api/formula.js';
import type { Status } from '../../api/status.js';
import type { Chunks } from '../../input/chunks.js';
import { readingOf, type Reading } from '../../subsets/text-problem.js';
import { ResultsReader, type Fields } from '../reader.js';
import { flagsOf, isStoredQuestion, type StoredQuestion } from './question.js';
import { otherReading, readingOfRecord } from './reading.js';
import { ENDINGS } from './text.js';

export interface Entry {
  line: number;
  set: FoundSet;
}

const STATUSES = Object.keys(ENDINGS) as Status[];

/** The sets of any commands on one formula, for `verify` and `report`. Excerpts will do. */
export class StoredSets {
  /** Whether the results end as a finished run's do. */
  hasSummary = false;
  /** What that summary says. */
  status?: Status;
  /** Whether the run sought more than one set. */
  isEnumeration = false;
  isCount = false;
  /** False if text has another number of sets than its summary. */
  isWhole = true;
  /** How the sets were found. Both are known by the first of them. */
  dedupe?: boolean;
  question?: StoredQuestion;
  readonly #reader: ResultsReader;
  #counts = { mus: 0, mcs: 0, core: 0 };
  #hasQuestion = false;
  readonly #emptyTypes = new Set<string>();
  #typeOfValues: 'mus' | 'core' = 'mus';

  constructor(
    file: string,
    private readonly formula: Formula,
    /** For results that do not say their own. */
    private readonly given?: StoredQuestion,
  ) {
    this.question = given;
    this.#reader = new ResultsReader(file, { noun: 'formula', sha256: formula.sha256 });
  }

  async *entries(chunks: Chunks, dropsTorn = false): AsyncGenerator<Entry> {
    for await (const record of this.#reader.records(chunks, dropsTorn)) {
      const entry = this.#reader.isJson ? this.#takeJson(record) : this.#takeText(record);
      if (entry) yield entry;
    }
  }

  #takeText(record: Fields): Entry | undefined {
    const { type } = record;
    if (type === 'unreadable')
      this.#reader.fail('expected JSON, or a line of U, C, c, s or v ... 0');
    this.isEnumeration ||= type === 'mus';
    // A core is written as a comment, and any comment may begin so.
    if (type === 'mus' || type === 'mcs') return this.#set(type, record);
    if (type === 'values') return this.#set(this.#typeOfValues, record);
    if (record.answer === 'SATISFIABLE') return this.#empty('mcs');
    if (type === 'answer') this.#typeOfValues = record.answer === 'UNKNOWN' ? 'core' : 'mus';
    if (record.dedupe) this.#expectDedupe(true);
    if (record.question) this.#expectQuestion(record);
    if (type === 'note')
      this.#expectReading({ ...readingOf(this.formula), ...readingOfRecord(record) });
    if (type === 'summary') {
      const claimed = Number(record.muses ?? 0) + Number(record.mcses ?? 0);
      this.isCount ||= claimed > 0 && !Object.values(this.#counts).some(Boolean);
      this.isWhole = this.isCount || claimed === this.#counts.mus + this.#counts.mcs;
      this.isEnumeration ||= this.#counts.mcs > 1;
      return this.#takeSummary(record);
    }
    return record.hardConflict ? this.#empty('mus') : undefined;
  }

  #takeJson(record: Fields): Entry | undefined {
    const { type } = record;
    const reader: ResultsReader = this.#reader;
    if (type === 'mus' || type === 'mcs' || type === 'core') return this.#set(type, record);
    if (type === 'problem') {
      this.#takeProblem(record);
      return undefined;
    }
    if (type === 'unreadable') reader.fail('this line is not valid JSON; was the file cut short?');
    if (type !== 'summary') reader.fail(`expected a set, found type ${JSON.stringify(type)}`);
    const { mus: muses, mcs: mcses } = this.#counts;
    if (!this.isCount) reader.checkCounts(record, { muses, mcses });
    return this.#takeSummary(record);
  }

  #takeProblem(record: Fields): void {
    const { constraints, dedupe, count, command } = record;
    const reading = readingOfRecord(record);
    // A split that leaves as many constraints changes no id.
    const hasSameIds = constraints === this.formula.size && reading.check === this.formula.check;
    if (constraints !== undefined && !hasSameIds) this.#expectReading(reading);
    this.isCount = count === true;
    this.isEnumeration = command === 'enumerate' || command === undefined;
    this.#counts = { mus: 0, mcs: 0, core: 0 };
    this.#expectDedupe(dedupe === true);
    this.#expectQuestion(record);
  }

  #takeSummary({ status, hardConflict }: Fields): Entry | undefined {
    this.hasSummary = true;
    this.status = STATUSES.find((known) => known === status);
    if (status === 'satisfiable') return this.#empty('mcs');
    return hardConflict === true ? this.#empty('mus') : undefined;
  }

  #expectReading(stored: Reading): void {
    const how = otherReading(stored, this.formula);
    if (how) this.#reader.fail(`these results were found ${how}; check them so too`);
  }

  /** All the sets of one file are checked against one reading of the formula. */
  #expectDedupe(dedupe: boolean): void {
    if (dedupe !== (this.dedupe ??= dedupe)) {
      this.#reader.fail('results with and without --dedupe cannot be checked together');
    }
  }

  #expectQuestion(record: Fields): void {
    const question = this.#reader.field(record, 'question', isStoredQuestion) ?? this.given;
    if ((this.#hasQuestion || this.given) && flagsOf(question) !== flagsOf(this.question)) {
      this.#reader.fail(
        `these results answer ${flagsOf(question)}, and not ${flagsOf(this.question)}`,
      );
    }
    [this.question, this.#hasQuestion] = [question, true];
  }

  /** The empty MCS says that all is satisfiable, and the empty MUS that the hard clauses conflict. */
  #empty(type: 'mus' | 'mcs'): Entry | undefined {
    if (this.#emptyTypes.has(type)) return undefined;
    this.#emptyTypes.add(type);
    return { line: this.#reader.line, set: { type, indices: [] } };
  }

  #set(type: FoundSet['type'], record: Fields): Entry {
    const size = this.formula.size + (this.question?.choices?.length ?? 0);
    const indices = this.#reader.indicesOf(record, size);
    this.#hasQuestion = true;
    this.#counts[type]++;
    this.dedupe ??= false;
    if (indices.length === 0) this.#emptyTypes.add(type);
    return { line: this.#reader.line, set: { type, indices } };
  }
}
