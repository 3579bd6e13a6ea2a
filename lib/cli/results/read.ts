import type { FoundSet } from '../../api/enumerate.js';
import type { Formula } from '../../api/formula.js';
import type { Status } from '../../api/status.js';
import { ParseError } from '../../errors.js';
import { peek, type Chunks } from '../../input/chunks.js';
import { decompress } from '../../input/decompress.js';
import { toUtf8 } from '../../input/encoding.js';
import {
  checkOrigin,
  idOf,
  indicesOf,
  recordOfJson,
  recordOfText,
  type Fields,
} from './records.js';
import { ENDINGS, HARD_CONFLICT_NOTE, SPLIT_NOTE } from './text.js';

export type Entry = { line: number; set: FoundSet } | { line: number; dedupe: boolean };

const STATUSES = Object.keys(ENDINGS) as Status[];

/** The first line that a command writes is shorter than this, in bytes. */
const LONGEST_OPENING = 400;

/** Reads stored results, JSON Lines or text, and checks that they fit the formula and each other. */
export class ResultsReader {
  /** Whether the results end as a finished run's do. */
  hasSummary = false;
  /** What that summary says. */
  status?: Status;
  /** Whether the run sought more than one set. */
  isEnumeration = false;
  isCount = false;
  /** False if text has another number of sets than its summary. `verify` takes such excerpts. */
  isWhole = true;
  #line = 0;
  #sets = { mus: 0, mcs: 0, core: 0 };
  #isDeduped?: boolean;
  readonly #emptyTypes = new Set<string>();
  #vLineType: 'mus' | 'core' = 'mus';

  constructor(
    private readonly file: string,
    private readonly formula: Formula,
  ) {}

  async *entries(chunks: Chunks, ending?: 'ignores a torn line'): AsyncGenerator<Entry> {
    for await (const line of linesOf(toUtf8(decompress(chunks, this.file)), !ending)) {
      this.#line++;
      const content = line.trim();
      const entry = content.startsWith('{') ? this.#readJson(content) : this.#readText(content);
      if (entry) yield entry;
    }
  }

  #readText(content: string): Entry | undefined {
    const [tag = '', ...words] = content.split(/\s+/);
    const ids = () => words.map(idOf);
    if (tag === '') return undefined;
    if (tag === 'c') return this.#readComment(['c', ...words].join(' '));
    this.isEnumeration ||= tag === 'U';
    if (tag === 'U' || tag === 'C') return this.#set(tag === 'U' ? 'mus' : 'mcs', ids());
    if (tag === 'v' && words.pop() === '0') return this.#set(this.#vLineType, ids());
    const verdict = tag === 's' ? words.join(' ') : undefined;
    if (verdict === 'SATISFIABLE') return this.#empty('mcs');
    if (verdict !== 'UNSATISFIABLE' && verdict !== 'UNKNOWN') {
      this.#fail('expected JSON, or a line of U, C, c, s or v ... 0');
    }
    this.#vLineType = verdict === 'UNKNOWN' ? 'core' : 'mus';
    return undefined;
  }

  #readComment(content: string): Entry | undefined {
    if (content === HARD_CONFLICT_NOTE) return this.#empty('mus');
    const record = recordOfText(content) ?? {};
    if (record.dedupe) return this.#dedupe(true);
    if (record.split) this.#expectSplit(true);
    if (record.type === 'problem') this.#checkOrigin(record);
    if (record.type !== 'summary') return undefined;
    this.hasSummary = true;
    this.status = record.status as Status;
    const claimed = Number(record.muses ?? 0) + Number(record.mcses ?? 0);
    this.isCount ||= claimed > 0 && !Object.values(this.#sets).some(Boolean);
    this.isWhole = this.isCount || claimed === this.#sets.mus + this.#sets.mcs;
    this.isEnumeration ||= this.#sets.mcs > 1;
    return this.status === 'satisfiable' ? this.#empty('mcs') : undefined;
  }

  #readJson(content: string): Entry | undefined {
    const record =
      recordOfJson(content) ?? this.#fail('this line is not valid JSON; was the file cut short?');
    const { type } = record;
    if (type === 'mus' || type === 'mcs' || type === 'core') return this.#set(type, record.ids);
    if (type === 'problem') return this.#readProblem(record);
    if (type !== 'summary') return this.#fail(`expected a set, found type ${JSON.stringify(type)}`);
    this.hasSummary = true;
    this.status = STATUSES.find((status) => status === record.status);
    for (const [field, found] of [
      ['muses', this.#sets.mus],
      ['mcses', this.#sets.mcs],
    ] as const) {
      if (this.isCount || record[field] === undefined || record[field] === found) continue;
      this.#fail(`the summary has ${JSON.stringify(record[field])} ${field}, the file ${found}`);
    }
    if (record.status === 'satisfiable') return this.#empty('mcs');
    return record.hardConflict === true ? this.#empty('mus') : undefined;
  }

  #readProblem(record: Fields): Entry {
    const { constraints, dedupe, count, command, split } = record;
    this.#checkOrigin(record);
    if (constraints !== undefined && constraints !== this.formula.size) {
      this.#expectSplit(split === true);
    }
    this.isCount = count === true;
    this.isEnumeration = command === 'enumerate' || command === undefined;
    this.#sets = { mus: 0, mcs: 0, core: 0 };
    return this.#dedupe(dedupe === true);
  }

  #checkOrigin(record: Fields): void {
    checkOrigin(record, { noun: 'formula', sha256: this.formula.sha256 }, this.#fail.bind(this));
  }

  #expectSplit(split: boolean): void {
    // Stored results on LTL may say that they were split. Their ids count whole lines all the same.
    if (this.formula.format === 'ltl' || split === (this.formula.split ?? false)) return;
    this.#fail(`these results were found ${split ? 'with' : 'without'} --split; check them so too`);
  }

  /** All the sets of one file are checked against one reading of the formula. */
  #dedupe(dedupe: boolean): Entry {
    if (dedupe !== (this.#isDeduped ??= dedupe)) {
      this.#fail('results with and without --dedupe cannot be checked together');
    }
    return { line: this.#line, dedupe };
  }

  /** The empty MCS says that all is satisfiable, and the empty MUS that the hard clauses conflict. */
  #empty(type: 'mus' | 'mcs'): Entry | undefined {
    if (this.#emptyTypes.has(type)) return undefined;
    this.#emptyTypes.add(type);
    return { line: this.#line, set: { type, indices: [] } };
  }

  #set(type: 'mus' | 'mcs' | 'core', ids: unknown): Entry {
    const indices = indicesOf(ids, this.formula.size, this.#fail.bind(this));
    this.#sets[type]++;
    this.#isDeduped ??= false;
    if (indices.length === 0) this.#emptyTypes.add(type);
    return { line: this.#line, set: { type, indices } };
  }

  #fail(reason: string): never {
    throw new ParseError(reason, this.file, this.#line, 1);
  }
}

/** Whether the first line of stored results says that their ids count conjuncts; and all again. */
export async function peekSplit(input: Chunks, file: string): Promise<[split: boolean, Chunks]> {
  const [head, all] = await peek(toUtf8(decompress(input, file)), LONGEST_OPENING);
  const [first = ''] = String(head)
    .trimStart()
    .split(/[\r\n]/);
  return [first.trimEnd() === SPLIT_NOTE || /^\{.*"split"\s*:\s*true/.test(first), all];
}

export async function* linesOf(chunks: Chunks, takesRest = true): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of chunks) {
    // A CR at the end may be half of a CRLF, so it waits.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    yield* lines;
  }
  if (takesRest || rest.endsWith('\r') || /^\{"type":"summary".*\}$/.test(rest)) yield rest;
}
