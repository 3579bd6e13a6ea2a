import { enumerationOf } from '../api/enumerate.js';
import { INVARIANT_CHECKS } from '../api/invariant.js';
import { leavable } from '../api/leavable.js';
import { ALL_IVCS_CHECKS, IVC_CHECKS, PROVE_CHECKS } from '../api/model-options.js';
import { readModel } from '../api/model.js';
import { checkOptions, CHECKS } from '../api/options.js';
import { namesField, prepare, type Problem } from '../api/problem.js';
import type { Ivc, IvcSummary } from '../api/proof-run.js';
import type { SetResult } from '../api/single.js';
import type { ClaimedSet } from '../api/verify.js';
import { argumentError } from '../errors.js';
import type { Source } from '../input/source.js';
import type { CallName } from './calls.js';
import type { QueueClient } from './client-types.js';
import { packModel, packProblem, readWhole } from './inputs.js';
import { closeLink, openLink } from './link.js';
import type { Options } from './messages.js';
import { RemoteCall } from './remote-call.js';
import { divide, type Controls } from './remote-options.js';
import { RemoteParcels } from './remote-parcels.js';
import { TLS_CHECKS, type ConnectOptions } from './tls.js';

type Divided = [Options, Controls];

/** Connects to the Redis at `url`, such as `redis://queue.example:6379`, or fails within seconds. */
export async function connect(url: string, tls: ConnectOptions = {}): Promise<QueueClient> {
  checkOptions(tls, TLS_CHECKS);
  const link = await openLink(url, tls);

  async function onProblem<Result>(call: CallName, input: Problem, [options, controls]: Divided) {
    const prepared = prepare(input);
    const request = { call, input, options, packed: packProblem(prepared) };
    const result = await new RemoteCall(link, () => request, controls).finish();
    const { indices } = result as Partial<SetResult>;
    return { ...(result as object), ...(indices && namesField(prepared.names, indices)) } as Result;
  }

  function onModel(call: CallName, source: Source, [options, controls]: Divided): RemoteCall {
    async function load() {
      const { name, bytes } = await readWhole(source);
      const input = await readModel(bytes, { name, signal: controls.signal });
      const from = await invariantAsData(options.from);
      const packed = packModel(input, bytes);
      return { call, input, packed, options: from ? { ...options, from } : options };
    }
    return new RemoteCall(link, load, controls);
  }
  const finished = <Result>(call: RemoteCall) => call.finish() as Promise<Result>;

  const close = () => closeLink(link);
  return {
    enumerate: (problem, options = {}) =>
      enumerationOf(new RemoteParcels(link, problem, ...divide(options, CHECKS.enumerate))),
    countSets: async (problem, options = {}) =>
      onProblem('countSets', problem, divide(options, CHECKS.count)),
    findMus: async (problem, options = {}) =>
      onProblem('findMus', problem, divide(options, CHECKS.mus)),
    findMcs: async (problem, options = {}) =>
      onProblem('findMcs', problem, divide(options, CHECKS.search)),
    smallestMus: async (problem, options = {}) =>
      onProblem('smallestMus', problem, divide(options, CHECKS.smallest)),
    async verify(problem, results, options = {}) {
      const [data, controls] = divide(options, CHECKS.search);
      return onProblem('verify', problem, [{ ...data, results: claimsAsData(results) }, controls]);
    },
    prove: async (model, options = {}) =>
      finished(onModel('prove', model, divide(options, PROVE_CHECKS))),
    minimizeInvariant: async (model, options = {}) =>
      finished(onModel('minimizeInvariant', model, divide(options, INVARIANT_CHECKS))),
    findIvc: async (model, options = {}) =>
      finished(onModel('findIvc', model, divide(options, IVC_CHECKS))),
    allIvcs(model, options = {}) {
      const call = onModel('allIvcs', model, divide(options, ALL_IVCS_CHECKS));
      const reader = leavable(distinctCores(call, options.limit), call);
      return {
        [Symbol.asyncIterator]: () => reader,
        get summary() {
          return call.value as IvcSummary | undefined;
        },
      };
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}

async function invariantAsData(from: unknown): Promise<unknown> {
  if (from === undefined || Array.isArray(from)) return from;
  return { base64: (await readWhole(from as Source)).bytes.toString('base64') };
}

function claimsAsData(results: unknown): object[] {
  if (!Array.isArray(results)) throw argumentError('results', 'an array', results);
  return results.map((result: Partial<ClaimedSet> | undefined) =>
    result?.indices instanceof Int32Array
      ? { ...result, indices: [...result.indices] }
      : { ...result },
  );
}

async function* distinctCores(call: RemoteCall, limit = Infinity): AsyncGenerator<Ivc> {
  const seen = new Set<string>();
  for await (const item of call.items()) {
    const ivc = item as Ivc;
    const key = JSON.stringify([ivc.property, ivc.indices, ivc.minimal]);
    if (seen.size >= limit || seen.has(key)) continue;
    seen.add(key);
    yield ivc;
  }
}
