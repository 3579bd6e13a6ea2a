/** Decides whether a build step has work to do, without starting the step's tools. */
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

import { inProject, root } from './project.js';

function describe(file) {
  const { size, mtimeMs } = statSync(inProject(file));
  return `${file} ${size} ${mtimeMs}`;
}

/**
 * Calls `build` unless the outputs exist and the stamp lists the same settings and inputs. Inputs
 * are looked at before the build, so a file that is saved during it is built the next time.
 */
export function whenStale({ stamp, inputs, outputs, settings = [] }, build) {
  const path = inProject(stamp);
  const state = [root, ...settings, ...inputs.map(describe)].join('\n');
  const isBuilt = [stamp, ...outputs].every((file) => existsSync(inProject(file)));
  if (isBuilt && readFileSync(path, 'utf8') === state) return;
  rmSync(path, { force: true });
  build();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, state);
}
