import type { Context } from './context.js';

/** Each task is loaded when a thread first needs it. */
const TASKS = {
  read: async () => (await import('./tasks/files.js')).read,
  write: async () => (await import('./tasks/files.js')).write,
  solve: async () => (await import('./tasks/solve.js')).solve,
  mus: async () => (await import('./tasks/single.js')).mus,
  mcs: async () => (await import('./tasks/single.js')).mcs,
  smallest: async () => (await import('./tasks/single.js')).smallest,
  smallestMcs: async () => (await import('./tasks/single.js')).smallestMcs,
  load: async () => (await import('./tasks/session.js')).load,
  check: async () => (await import('./tasks/session.js')).check,
  backbone: async () => (await import('./tasks/session.js')).backbone,
  enumerate: async () => (await import('./tasks/enumerate.js')).enumerate,
  verify: async () => (await import('./tasks/verify.js')).verify,
  readModel: async () => (await import('./tasks/model-files.js')).readModel,
  readMap: async () => (await import('./tasks/model-files.js')).readMap,
  readInvariant: async () => (await import('./tasks/model-files.js')).readInvariant,
  elements: async () => (await import('./tasks/proofs.js')).elements,
  prove: async () => (await import('./tasks/proofs.js')).prove,
  ivc: async () => (await import('./tasks/proofs.js')).ivc,
  invariant: async () => (await import('./tasks/invariant.js')).invariant,
};

export type TaskName = keyof typeof TASKS;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export type InputOf<Name extends TaskName> = Parameters<Task<Name>>[0];
export type ValueOf<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;
export type ItemOf<Name extends TaskName> =
  Parameters<Task<Name>>[1] extends Context<infer Item> ? Item : never;

type AnyTask = (input: unknown, context: Context<unknown>) => unknown;
const loaded = new Map<TaskName, AnyTask>();

export async function loadTask(name: TaskName): Promise<AnyTask> {
  const task = loaded.get(name) ?? ((await TASKS[name]()) as AnyTask);
  loaded.set(name, task);
  return task;
}

export async function runTask(
  name: TaskName,
  input: unknown,
  context: Context<unknown>,
): Promise<unknown> {
  const task = await loadTask(name);
  return task(input, context);
}
