/** Runs a command with a build of the addon that has AddressSanitizer and UBSan in it. */
import './setup.js';

import { execFileSync } from 'node:child_process';

import { buildAddon } from './setup/addon.js';
import { fail, inProject, run } from './setup/project.js';

const [command, ...args] = process.argv.slice(2);
if (command === undefined) fail('usage: node scripts/sanitized.js COMMAND [ARGUMENT...]');

// node-gyp-build looks for build/Release in the folder that MUSKIT_PREBUILD names.
const folder = inProject('build/sanitized');
buildAddon({ folder: `${folder}/build`, sanitize: true });

const gccLibrary = (name) =>
  execFileSync('g++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim();

run(command, args, {
  stdio: 'inherit',
  env: {
    // Node does not free everything when it exits, which would be reported as leaks.
    // Recording a stack for each of Node's own allocations would take a third of the time.
    ASAN_OPTIONS: 'detect_leaks=0:malloc_context_size=0:quarantine_size_mb=64',
    UBSAN_OPTIONS: 'print_stacktrace=1',
    ...process.env,
    MUSKIT_PREBUILD: folder,
    // The runtime must be loaded first, and must find the C++ library to intercept exceptions.
    LD_PRELOAD: ['libasan.so', 'libstdc++.so'].map(gccLibrary).join(':'),
  },
});
