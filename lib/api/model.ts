import { argumentError, describe, MuskitError } from '../errors.js';
import { openSource, type Source } from '../input/source.js';
import type { ModelData } from '../runtime/models.js';
import { startJob } from '../runtime/start.js';
import type { Reading } from '../subsets/text-problem.js';
import type { ReadOptions, StoppableRead } from './formula.js';
import { checkOptions, controlsOf, JOB_CHECKS, ofType } from './options.js';

/** What {@link readModel} gives. It never changes, and can serve any number of calls at once. */
export interface Model {
  readonly format: 'aiger' | 'lustre';
  /** The names of the safety properties; in AIGER, of the bad states, or else the outputs. */
  readonly properties: readonly string[];
  /** Of the file's content, after unpacking. */
  readonly sha256: string;
  /** What was odd about the file. */
  readonly warnings: readonly string[];
}

/** Options of {@link readModel}. */
export interface ReadModelOptions extends Omit<ReadOptions, keyof Reading> {
  /** Yosys's map of a circuit's names, or its witness map, or both. */
  map?: Source | readonly Source[];
}

const contents = new WeakMap<object, ModelData>();

export function dataOfModel(model: unknown): ModelData {
  const data = contents.get(model as object);
  if (!data) throw argumentError('model', 'what readModel returns', model);
  return data;
}

/** Reads an AIGER circuit or a Lustre program, plain or packed, on a worker thread. */
export async function readModel(source: Source, options: ReadModelOptions = {}): Promise<Model> {
  checkOptions(options, { ...JOB_CHECKS, name: ofType('string'), map: () => undefined });
  const model = await readModelUnlessStopped(source, options);
  if (!model) throw new MuskitError('ERR_MUSKIT_INTERNAL', 'Reading stopped without a cause');
  return model;
}

export async function readModelUnlessStopped(
  source: Source,
  options: StoppableRead & ReadModelOptions,
): Promise<Model | undefined> {
  const { name, chunks } = openSource(source, options.name);
  const maps = [];
  for (const each of [options.map ?? []].flat()) {
    const { name: file, chunks: stream } = openSource(each);
    const reading = { task: 'readMap' as const, inputs: [{ file }], stream, isExpendable: true };
    const map = await startJob(reading, controlsOf(options)).result(({ value }) => value);
    if (!map) return undefined;
    maps.push(map);
  }
  const inputs = [{ file: name, maps, skipsHash: options.skipsHash }];
  const plan = { task: 'readModel', inputs, stream: chunks, isExpendable: true } as const;
  const file = await startJob(plan, controlsOf(options)).result(({ value }) => value);
  if (!file) return undefined;
  const { data, properties, ...fields } = file;
  const model = Object.freeze({
    ...fields,
    format: data.format,
    properties: Object.freeze(properties),
  });
  contents.set(model, data);
  return model;
}

/** The place of a property that is given by its name, or by that place, or in AIGER as `b2`. */
export function placeOfProperty(model: Model, property: string | number): number {
  const { properties } = model;
  const data = dataOfModel(model);
  const named = properties.indexOf(property as string);
  if (named >= 0) return named;
  // A witness calls an output `b` too, but an output is no property beside bad states.
  const prefixes = data.format !== 'aiger' ? '' : data.circuit.hasBadStates ? 'b?' : '[bo]?';
  const digits = new RegExp(`^${prefixes}(\\d+)$`).exec(String(property))?.[1];
  if (Number(digits) < properties.length) return Number(digits);
  const known = properties.slice(0, 10).join(', ') + (properties.length > 10 ? ', ...' : '');
  const message = `The model has no property ${describe(property)}; it has ${known}`;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}
