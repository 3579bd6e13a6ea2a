import { dataOfModel, type Model } from '../../api/model.js';
import { clauseWriterFor, elementsOf, sourceLinesOf } from '../../api/model-parts.js';
import type { Verdict } from '../../api/proof-log.js';
import { describe } from '../../errors.js';
import type { Chunks } from '../../input/chunks.js';
import { ELEMENT_KINDS } from '../../ivc/algorithms.js';
import type { Counterexample, Element } from '../../ivc/system.js';
import type { Cores, PropertyCores } from '../../report/cores.js';
import type { Cuts } from '../../report/cuts.js';
import type { Reduction } from '../../report/invariant.js';
import type { Ending } from '../../report/page.js';
import { SetDigest } from '../../report/set-digest.js';
import type { PropertyKind } from '../../report/verdicts.js';
import type { Controls } from '../../runtime/job.js';
import { ResultsReader, type Fields } from '../reader.js';
import { ENDINGS } from '../sets/text.js';

const isString = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): value is number => Number.isSafeInteger(value);
const isFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const listOf =
  <Item>(isItem: (value: unknown) => value is Item) =>
  (value: unknown): value is Item[] =>
    Array.isArray(value) && value.every(isItem);
const isSignal = (value: unknown): value is { name: string; values: string[] } =>
  isFields(value) && isString(value.name) && listOf(isString)(value.values);

/** Reads the stored JSON Lines of `prove`, `invariant` or `ivc`, and checks that they fit. */
export class StoredProofs implements Cores {
  command?: string;
  ending: Ending;
  warnings: readonly string[] = [];
  readonly kind: PropertyKind;
  reduction?: Reduction;
  elements: readonly Element[] = [];
  readonly source?: readonly string[];
  readonly #properties = new Map<string, PropertyCores>();
  #places = new Map<string, number>();
  readonly #reader: ResultsReader;

  constructor(
    file: string,
    private readonly model: Model,
  ) {
    this.#reader = new ResultsReader(file, { noun: 'model', sha256: model.sha256 });
    this.source = sourceLinesOf(model);
    const data = dataOfModel(model);
    if (data.format === 'lustre') this.kind = 'property';
    else this.kind = data.circuit.hasBadStates ? 'bad state' : 'output';
  }

  get properties(): PropertyCores[] {
    return [...this.#properties.values()];
  }

  async read(chunks: Chunks, controls: Controls): Promise<void> {
    for await (const record of this.#reader.records(chunks, true)) {
      const isJson = this.#reader.isJson && record.type !== 'unreadable';
      if (!isJson) this.#reader.fail('expected JSON Lines: run the command with --json');
      else if (record.type === 'problem') await this.#readProblem(record, controls);
      else this.#readRecord(record);
    }
    if (!this.command)
      this.#reader.fail('there are no results of prove, invariant or ivc with --json');
  }

  async #readProblem(record: Fields, controls: Controls): Promise<void> {
    if (this.command) this.#reader.fail('a report is of one run, and a second one starts here');
    this.command = this.#reader.field(record, 'command', isString);
    if (this.command !== 'ivc') return;
    const elements = ELEMENT_KINDS.find((kind) => kind === record.elements) ?? 'latches';
    const settings = { elements, allAssigned: record.allAssigned === true } as const;
    this.elements = await elementsOf(this.model, settings, controls);
    this.#places = new Map(this.elements.map(({ name }, place) => [name, place]));
  }

  #readRecord(record: Fields): void {
    if (!this.command) this.#reader.fail('the first line must describe the problem');
    if (record.type === 'verdict') this.#propertyOf(record).verdict = this.#verdictOf(record);
    if (record.type === 'analysis') this.#propertyOf(record).isComplete = record.complete === true;
    if (record.type === 'invariant') this.reduction = this.#reductionOf(record);
    if (record.type === 'summary') {
      const isEnding = (value: unknown): value is Ending =>
        isString(value) && Object.hasOwn(ENDINGS, value);
      this.ending = this.#reader.field(record, 'status', isEnding);
      if ('warnings' in record)
        this.warnings = this.#reader.field(record, 'warnings', listOf(isString));
    }
    if (record.type === 'cuts') this.#cutsOf(record).isComplete = record.complete === true;
    if (record.type !== 'ivc' && record.type !== 'cut') return;
    const hint = this.model.format === 'aiger' ? '; give the same --map as the run had' : '';
    const core = this.#reader
      .field(record, 'elements', listOf(isString))
      .map(
        (name) =>
          this.#places.get(name) ??
          this.#reader.fail(`the model has no element ${describe(name)}${hint}`),
      );
    if (new Set(core).size < core.length) this.#reader.fail('an element comes twice in this core');
    if (record.type === 'cut') {
      this.#cutsOf(record).sets.add(core);
      return;
    }
    const { cores, notMinimal } = this.#propertyOf(record);
    cores.add(core);
    if (record.minimal !== true) notMinimal.add(core);
  }

  #cutsOf(record: Fields): Cuts {
    return (this.#propertyOf(record).cuts ??= { sets: new SetDigest(), isComplete: false });
  }

  #propertyOf(record: Fields): PropertyCores {
    const property = this.#reader.field(record, 'property', isString);
    const known = this.#properties.get(property);
    if (known) return known;
    if (!this.model.properties.includes(property)) {
      this.#reader.fail(`the model has no property ${describe(property)}`);
    }
    const verdict = { property, result: 'unknown' } as const;
    const added = { verdict, cores: new SetDigest(), notMinimal: new WeakSet(), isComplete: false };
    this.#properties.set(property, added);
    return added;
  }

  #verdictOf(record: Fields): Verdict {
    const isResult = (value: unknown): value is Verdict['result'] =>
      value === 'safe' || value === 'unsafe' || value === 'unknown';
    const isRun = (value: unknown): value is Counterexample | undefined =>
      value === undefined ||
      (isFields(value) && isCount(value.length) && listOf(isSignal)(value.signals ?? []));
    return {
      property: this.#reader.field(record, 'property', isString),
      result: this.#reader.field(record, 'result', isResult),
      counterexample: this.#reader.field(record, 'counterexample', isRun),
    };
  }

  #reductionOf(record: Fields): Reduction {
    const count = (name: string) => this.#reader.field(record, name, isCount);
    const clauses = this.#reader.field(record, 'clauses', listOf(listOf(isCount)));
    const write = clauseWriterFor(this.model);
    return {
      clauses: { before: count('before'), after: count('after') },
      latches: { before: count('latchesBefore'), after: count('latchesAfter') },
      minimal: record.minimal === true,
      latchNames: this.#reader.field(record, 'latches', listOf(isString)),
      literals: clauses.map((clause) => clause.map((literal) => write([literal]))),
    };
  }
}
