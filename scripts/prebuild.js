/**
 * Fills prebuilds/ with each addon that `npm run release` has built from the present sources, and
 * with the host's own if its platform is not among those. So no stale addon is ever packed.
 * npm also runs this before `build`, because of its name, so it compiles nothing of its own.
 */
import './setup.js';

import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

import { crossBuiltAddon, isCrossBuilt } from './release/cross-build.js';
import { nameOf, TARGETS } from './release/targets.js';
import { announce, inProject } from './setup/project.js';

// A fresh clone has this package only once the set-up has run.
const { default: prebuildify } = await import('prebuildify');

async function layOut(addon, { platform, arch, libc }, { strip }) {
  // prebuildify strips the addon in place and moves it away, so it is given a copy.
  const stage = inProject('build/stage');
  cpSync(addon, join(stage, 'build/Release/muskit.node'));
  await promisify(prebuildify)({
    ...{ name: 'muskit', platform, arch, libc, tagLibc: libc !== undefined, napi: true, strip },
    ...{ cwd: stage, cache: stage, out: inProject() },
    nodeGyp: 'true', // The command that builds, for which nothing is left to do.
  });
  rmSync(stage, { recursive: true });
}

/** As node-gyp-build tells them apart. */
const libc = process.env.LIBC ?? (existsSync('/etc/alpine-release') ? 'musl' : 'glibc');
const { platform, arch } = process;
const host = { platform, arch, libc: platform === 'linux' ? libc : undefined };

for (const entry of readdirSync(inProject('prebuilds'), { withFileTypes: true })) {
  if (entry.isDirectory()) rmSync(inProject('prebuilds', entry.name), { recursive: true });
}
const released = TARGETS.filter(isCrossBuilt);
for (const target of released) await layOut(crossBuiltAddon(target), target, { strip: false });
const names = released.map(nameOf);
if (!names.includes(nameOf(host))) {
  await layOut(inProject('build/Release/muskit.node'), host, { strip: true });
  names.push(`this machine's ${nameOf(host)}`);
}
announce(`prebuilds/ holds ${names.join(', ')}`);
