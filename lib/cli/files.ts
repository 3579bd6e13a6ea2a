// The files that a command names, where `-` is standard input.

import { stat, writeFile } from 'node:fs/promises';
import { MuskitError, writeError } from '../errors.js';
import { openSource } from '../input/source.js';
import { checkWritable } from './output.js';

/** The numbers of files on Windows do not fit in a double. */
const statOf = (path?: string) =>
  path === undefined ? null : stat(path, { bigint: true }).catch(() => null);

/** Refuses standard input for two inputs, and an output that is an input or cannot be written. */
export async function checkFiles(inputs: (string | undefined)[], output?: string): Promise<void> {
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) {
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', 'only one file can be standard input');
  }
  const to = await statOf(output);
  for (const input of to ? inputs : []) {
    const from = await statOf(input);
    if (!from?.isFile() || from.ino !== to?.ino || from.dev !== to.dev) continue;
    throw new MuskitError(
      'ERR_MUSKIT_ARGUMENT',
      `--output ${output ?? ''} would overwrite the input`,
    );
  }
  if (output !== undefined) checkWritable(output);
}

export type StoredResults = ReturnType<typeof openSource>;

/** Opens stored results. Standard input that was not read to its end must not hold the process. */
export function openResults(path: string): StoredResults & Disposable {
  if (path !== '-') return { ...openSource(path), [Symbol.dispose]: () => undefined };
  return {
    ...openSource(process.stdin, 'standard input'),
    [Symbol.dispose]: () => process.stdin.destroy(),
  };
}

export async function saveFile(
  target: string,
  content: Parameters<typeof writeFile>[1],
): Promise<void> {
  await writeFile(target, content).catch((cause: unknown) => {
    throw writeError(target, cause as Error);
  });
}
