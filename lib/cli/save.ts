import { stat, writeFile } from 'node:fs/promises';
import { MuskitError } from '../errors.js';
import { writeError } from './output.js';

export async function refuseOverwriting(input: string, output: string): Promise<void> {
  const [from, to] = await Promise.all([input, output].map((path) => stat(path).catch(() => null)));
  if (!from?.isFile() || from.ino !== to?.ino || from.dev !== to.dev) return;
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', `--output ${output} would overwrite the input`);
}

export async function saveFile(
  target: string,
  content: Parameters<typeof writeFile>[1],
): Promise<void> {
  await writeFile(target, content).catch((cause: unknown) => {
    throw writeError(target, cause as Error);
  });
}
