import { dataOfModel, type Model } from '../../api/model.js';
import { clauseWriterFor, elementsOf, sourceLinesOf } from '../../api/model-parts.js';
import type { Verdict } from '../../api/proof-run.js';
import { describe, ParseError } from '../../errors.js';
import type { Counterexample, Element } from '../../ivc/system.js';
import type { Cores, PropertyCores } from '../../report/cores.js';
import type { Reduction } from '../../report/invariant.js';
import type { Ending } from '../../report/page.js';
import { SetDigest } from '../../report/set-digest.js';
import type { PropertyKind } from '../../report/verdicts.js';
import type { Controls } from '../../runtime/job.js';
import { checkOrigin, recordOfJson, type Fields } from '../results/records.js';
import { ENDINGS } from '../results/text.js';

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
export class ProofResults implements Cores {
  command?: string;
  ending: Ending;
  warnings: readonly string[] = [];
  readonly kind: PropertyKind;
  reduction?: Reduction;
  elements: readonly Element[] = [];
  readonly source?: readonly string[];
  readonly #properties = new Map<string, PropertyCores>();
  #places = new Map<string, number>();
  #line = 0;

  constructor(
    private readonly file: string,
    private readonly model: Model,
  ) {
    this.source = sourceLinesOf(model);
    const data = dataOfModel(model);
    if (data.format === 'lustre') this.kind = 'property';
    else this.kind = data.circuit.hasBadStates ? 'bad state' : 'output';
  }

  get properties(): PropertyCores[] {
    return [...this.#properties.values()];
  }

  /** A last line that is cut short is that of a run that was killed. */
  async read(lines: AsyncIterable<string>, controls: Controls): Promise<void> {
    let isTorn = false;
    for await (const line of lines) {
      if (isTorn) this.#fail('expected JSON Lines: run the command with --json');
      this.#line++;
      if (line.trim() === '') continue;
      const record = recordOfJson(line.trim());
      if (!record) isTorn = true;
      else if (record.type === 'problem') await this.#readProblem(record, controls);
      else this.#readRecord(record);
    }
    if (!this.command) this.#fail('there are no results of prove, invariant or ivc with --json');
  }

  async #readProblem(record: Fields, controls: Controls): Promise<void> {
    if (this.command) this.#fail('a report is of one run, and a second one starts here');
    checkOrigin(record, { noun: 'model', sha256: this.model.sha256 }, this.#fail.bind(this));
    this.command = this.#field(record, 'command', isString);
    if (this.command !== 'ivc') return;
    const elements = record.elements === 'gates' ? 'gates' : 'latches';
    const settings = { elements, allAssigned: record.allAssigned === true } as const;
    this.elements = await elementsOf(this.model, settings, controls);
    this.#places = new Map(this.elements.map(({ name }, place) => [name, place]));
  }

  #readRecord(record: Fields): void {
    if (!this.command) this.#fail('the first line must describe the problem');
    if (record.type === 'verdict') this.#propertyOf(record).verdict = this.#verdictOf(record);
    if (record.type === 'analysis') this.#propertyOf(record).isComplete = record.complete === true;
    if (record.type === 'invariant') this.reduction = this.#reductionOf(record);
    if (record.type === 'summary') {
      const isEnding = (value: unknown): value is Ending =>
        isString(value) && Object.hasOwn(ENDINGS, value);
      this.ending = this.#field(record, 'status', isEnding);
      if ('warnings' in record) this.warnings = this.#field(record, 'warnings', listOf(isString));
    }
    if (record.type !== 'ivc') return;
    const core = this.#field(record, 'elements', listOf(isString)).map(
      (name) => this.#places.get(name) ?? this.#fail(`the model has no element ${describe(name)}`),
    );
    if (new Set(core).size < core.length) this.#fail('an element comes twice in this core');
    const { cores, notMinimal } = this.#propertyOf(record);
    cores.add(core);
    if (record.minimal !== true) notMinimal.add(core);
  }

  #propertyOf(record: Fields): PropertyCores {
    const property = this.#field(record, 'property', isString);
    const known = this.#properties.get(property);
    if (known) return known;
    if (!this.model.properties.includes(property)) {
      this.#fail(`the model has no property ${describe(property)}`);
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
      property: this.#field(record, 'property', isString),
      result: this.#field(record, 'result', isResult),
      counterexample: this.#field(record, 'counterexample', isRun),
    };
  }

  #reductionOf(record: Fields): Reduction {
    const count = (name: string) => this.#field(record, name, isCount);
    const clauses = this.#field(record, 'clauses', listOf(listOf(isCount)));
    return {
      clauses: { before: count('before'), after: count('after') },
      latches: { before: count('latchesBefore'), after: count('latchesAfter') },
      minimal: record.minimal === true,
      latchNames: this.#field(record, 'latches', listOf(isString)),
      clauseTexts: clauses.map(clauseWriterFor(this.model)),
    };
  }

  #field<Value>(record: Fields, name: string, isValid: (value: unknown) => value is Value): Value {
    const value = record[name];
    return isValid(value) ? value : this.#fail(`"${name}" is missing or wrong: ${describe(value)}`);
  }

  #fail(reason: string): never {
    throw new ParseError(reason, this.file, this.#line, 1);
  }
}
