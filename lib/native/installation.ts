import { existsSync } from 'node:fs';
import { MuskitError } from '../errors.js';

let root: URL | undefined;

/** A file of the installed package, by its path from the package's folder. */
export function inPackage(path: string): URL {
  return new URL(path, (root ??= findRoot()));
}

/** This file and muskit's own bundles lie one folder below dist/. Another's bundle does not. */
function findRoot(): URL {
  const here = import.meta.url;
  const folder = URL.canParse('../..', here) ? new URL('../..', here) : undefined;
  if (folder && existsSync(new URL('dist/runtime/worker.bundle', folder))) return folder;
  throw new MuskitError(
    'ERR_MUSKIT_ADDON',
    'muskit cannot find its native addon and its worker, which happens when a bundler has copied ' +
      'its code. Leave it out of the bundle (for esbuild: --external:muskit), and deploy ' +
      'node_modules/muskit with its dependencies.',
  );
}
