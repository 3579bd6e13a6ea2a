/**
 * Puts a stripped copy of the addon into prebuilds/PLATFORM-ARCH.
 * npm also runs this before `build`, because of its name, so it compiles nothing of its own.
 */
import './setup.js';

import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

import { inProject } from './setup/project.js';

// A fresh clone has this package only once the set-up has run.
const { default: prebuildify } = await import('prebuildify');

// prebuildify strips the addon in place and moves it away, so it is given a copy.
const stage = inProject('build/stage');
const addon = 'build/Release/muskit.node';
cpSync(inProject(addon), join(stage, addon));
// Whatever an earlier build left in the folder would be packed too.
const folder = inProject('prebuilds', `${process.platform}-${process.arch}`);
rmSync(folder, { recursive: true, force: true });
await promisify(prebuildify)({
  name: 'muskit',
  cwd: stage,
  cache: stage,
  out: inProject(),
  nodeGyp: 'true', // The command that builds; the set-up has left nothing for it to do.
  napi: true,
  strip: true,
  tagLibc: true,
});
rmSync(stage, { recursive: true });
