/** Runs a command with a build of the addon that has AddressSanitizer and UBSan in it. */
import './setup.js';

import { execFileSync } from 'node:child_process';

import { buildAddon } from './setup/addon.js';
import { fail, inProject, run } from './setup/project.js';

const [command, ...args] = process.argv.slice(2);
if (command === undefined) fail('usage: node scripts/sanitized.js COMMAND [ARGUMENT...]');

// node-gyp-build looks for build/Release in the folder that MUSKIT_PREBUILD names.
const folder = inProject('build/sanitized');
buildAddon({ target: 'sanitized', folder: `${folder}/build` });

const gccLibrary = (name) =>
  execFileSync('g++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim();

run(command, args, {
  stdio: 'inherit',
  env: {
    ASAN_OPTIONS: [
      'detect_leaks=0', // Node does not free everything when it exits.
      'malloc_context_size=0', // A stack for each of Node's allocations takes a third of the time.
      'quarantine_size_mb=64',
      // The addon's own `new` and `delete` use `malloc`, and exchange strings with the C++ library.
      'alloc_dealloc_mismatch=0',
    ].join(':'),
    UBSAN_OPTIONS: 'print_stacktrace=1',
    ...process.env,
    MUSKIT_PREBUILD: folder,
    // The runtime must be loaded first, and must find the C++ library to intercept exceptions.
    LD_PRELOAD: ['libasan.so', 'libstdc++.so'].map(gccLibrary).join(':'),
  },
});
