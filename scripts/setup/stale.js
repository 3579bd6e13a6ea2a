/** Decides whether a build step has work to do, without starting the step's tools. */
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

import { inProject, root } from './project.js';

function describe(file) {
  const { size, mtimeMs } = statSync(inProject(file));
  return `${file} ${size} ${mtimeMs}`;
}

const stateOf = ({ inputs, settings = [] }) =>
  [root, ...settings, ...inputs.map(describe)].join('\n');

/** Whether the outputs exist, and the stamp lists the same settings and inputs. */
export function isCurrent(step) {
  const isBuilt = [step.stamp, ...step.outputs].every((file) => existsSync(inProject(file)));
  return isBuilt && readFileSync(inProject(step.stamp), 'utf8') === stateOf(step);
}

/**
 * Calls `build` unless the step is current. Inputs are looked at before the build, so a file that
 * is saved during it is built the next time.
 */
export function whenStale(step, build) {
  if (isCurrent(step)) return;
  const path = inProject(step.stamp);
  const state = stateOf(step);
  rmSync(path, { force: true });
  build();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, state);
}
