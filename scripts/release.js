/** `npm run release [-- PLATFORM...]`: cross-builds the addon, and fills prebuilds/ for `npm pack`. */
import { crossBuild } from './release/cross-build.js';
import { targetsNamed } from './release/targets.js';
import { installPackages } from './setup/packages.js';

const targets = targetsNamed(process.argv.slice(2));
installPackages();
for (const target of targets) crossBuild(target);
await import('./prebuild.js');
