import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { messageOf, MuskitError } from '../errors.js';
import type { CircuitAddon } from './circuit-types.js';
import { inPackage } from './installation.js';
import type { MemoryAddon } from './memory-types.js';
import type { QuestionAddon } from './question-types.js';
import type { SearchAddon } from './types.js';

type Addon = SearchAddon & CircuitAddon & QuestionAddon & MemoryAddon;

interface NativeClass {
  prototype?: { dispose?: () => void; [Symbol.dispose]?: () => void };
}

let loaded: Addon | undefined;

/** The addon, loaded on first use so that importing the package cannot fail. */
export function native(): Addon {
  return (loaded ??= load());
}

function load(): Addon {
  const root = fileURLToPath(inPackage('.'));
  try {
    const find = createRequire(import.meta.url)('node-gyp-build') as (root: string) => Addon;
    const addon = find(root);
    for (const { prototype } of Object.values(addon) as NativeClass[]) {
      if (prototype?.dispose) prototype[Symbol.dispose] = prototype.dispose;
    }
    return addon;
  } catch (cause) {
    throw new MuskitError(
      'ERR_MUSKIT_ADDON',
      `muskit's native addon did not load on ${process.platform}-${process.arch}: ` +
        `${messageOf(cause).trim()}\nTo build it for this machine, run "npm run build" in a ` +
        'clone of muskit, or install muskit from its git URL; docs/building.md lists what that needs.',
      { cause },
    );
  }
}
