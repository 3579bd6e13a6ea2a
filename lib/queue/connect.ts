// Each call on the queue is the API's own call, with options that send its job there.

import { countSets, enumerate } from '../api/enumerate.js';
import { minimizeInvariant } from '../api/invariant.js';
import { allCuts, allIvcs, findIvc, type IvcEnumeration } from '../api/ivc.js';
import { readModel, type Model } from '../api/model.js';
import { CALLER, type CallerOptions } from '../api/options.js';
import type { Problem } from '../api/problem.js';
import { prove } from '../api/prove.js';
import { leavable } from '../api/run.js';
import { findMcs, findMus, smallestMcs, smallestMus } from '../api/single.js';
import type { Literal } from '../api/variables.js';
import { verify } from '../api/verify.js';
import { now } from '../clock.js';
import { argumentError } from '../errors.js';
import type { Source } from '../input/source.js';
import type { CallName } from './calls.js';
import type { ConnectOptions, QueueClient } from './client-types.js';
import { Client } from './client.js';
import { packModel, readWhole } from './inputs.js';

/** Connects to the Redis at `url`, such as `redis://queue.example:6379`, or fails within seconds. */
export async function connect(url: string, options: ConnectOptions = {}): Promise<QueueClient> {
  const client = await Client.open(url, options);

  /** The arguments of a call on a model. Reading it counts towards the time-out. */
  async function onModel<Given extends CallerOptions & { from?: unknown }>(
    call: CallName,
    source: Source,
    given: Given,
  ) {
    client.dataOf(call, given);
    const deadline = now() + (given.timeout ?? Infinity);
    const { name, bytes } = await readWhole(source);
    const model = await readModel(bytes, { name, signal: given.signal });
    const isFile = given.from !== undefined && !Array.isArray(given.from);
    const file = isFile ? (await readWhole(given.from as Source)).bytes : undefined;
    const second = file ? { base64: file.toString('base64') } : given.from;
    const remote = client.optionsFor(call, given, { bytes: packModel(model, bytes) }, second);
    const from = second === undefined ? {} : { from: file ?? second };
    return [model, { ...remote, ...from, timeout: Math.max(0, deadline - now()) }] as const;
  }

  function enumerationOn<Found>(
    call: CallName,
    start: (model: Model, options: CallerOptions) => IvcEnumeration<Found>,
    source: Source,
    given: CallerOptions,
  ): IvcEnumeration<Found> {
    client.dataOf(call, given);
    const leaving = new AbortController();
    let run: IvcEnumeration<Found> | undefined;
    async function* sets() {
      const [model, remote] = await onModel(call, source, given);
      remote[CALLER] = { ...remote[CALLER], interrupt: leaving.signal };
      yield* (run = start(model, remote));
    }
    const reader = leavable(sets(), { interrupt: leaving.abort.bind(leaving) });
    return {
      [Symbol.asyncIterator]: () => reader,
      get summary() {
        return run?.summary;
      },
    };
  }

  const close = () => client.close();
  return {
    enumerate: <P extends Problem, Choice extends Literal>(problem: P, given = {}) =>
      enumerate<P, Choice>(problem, client.optionsOn('enumerate', problem, given)),
    countSets: async (problem, given = {}) =>
      countSets(problem, client.optionsOn('enumerate', problem, given)),
    findMus: async (problem, given = {}) =>
      findMus(problem, client.optionsOn('findMus', problem, given)),
    findMcs: async (problem, given = {}) =>
      findMcs(problem, client.optionsOn('findMcs', problem, given)),
    smallestMus: async (problem, given = {}) =>
      smallestMus(problem, client.optionsOn('smallestMus', problem, given)),
    smallestMcs: async (problem, given = {}) =>
      smallestMcs(problem, client.optionsOn('smallestMcs', problem, given)),
    async verify(problem, results, given = {}) {
      if (!Array.isArray(results)) throw argumentError('results', 'an array', results);
      return verify(problem, [], client.optionsOn('verify', problem, given, results));
    },
    prove: async (source, given = {}) => prove(...(await onModel('prove', source, given))),
    minimizeInvariant: async (source, given = {}) =>
      minimizeInvariant(...(await onModel('minimizeInvariant', source, given))),
    findIvc: async (source, given = {}) => findIvc(...(await onModel('findIvc', source, given))),
    allIvcs: (source, given = {}) => enumerationOn('allIvcs', allIvcs, source, given),
    allCuts: (source, given = {}) => enumerationOn('allCuts', allCuts, source, given),
    close,
    [Symbol.asyncDispose]: close,
  };
}
