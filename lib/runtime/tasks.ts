import type { Context } from './context.js';
import { load } from './load.js';

const MODULES = {
  files: () => load<typeof import('./tasks/files.js')>('./tasks/files.js', import.meta.url),
  solve: () => load<typeof import('./tasks/solve.js')>('./tasks/solve.js', import.meta.url),
  single: () => load<typeof import('./tasks/single.js')>('./tasks/single.js', import.meta.url),
  enumerate: () =>
    load<typeof import('./tasks/enumerate.js')>('./tasks/enumerate.js', import.meta.url),
  verify: () => load<typeof import('./tasks/verify.js')>('./tasks/verify.js', import.meta.url),
};

/** Each task is loaded when a thread first needs it. */
const TASKS = {
  read: async () => (await MODULES.files()).read,
  write: async () => (await MODULES.files()).write,
  solve: async () => (await MODULES.solve()).solve,
  mus: async () => (await MODULES.single()).mus,
  mcs: async () => (await MODULES.single()).mcs,
  smallest: async () => (await MODULES.single()).smallest,
  enumerate: async () => (await MODULES.enumerate()).enumerate,
  verify: async () => (await MODULES.verify()).verify,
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
