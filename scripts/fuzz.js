/** `node scripts/fuzz.js [SECONDS] [TARGET...]`: runs libFuzzer on the native readers. */
import { mkdirSync } from 'node:fs';

import { announce, fail, filesUnder, inProject, run } from './setup/project.js';
import { whenStale } from './setup/stale.js';

/** Each target's file in test/fuzz, and the sources in native/ that it needs. */
const TARGETS = {
  dimacs: ['cnf/dimacs_reader', 'cnf/dimacs_clauses'],
  aiger: ['circuit/aiger_reader', 'circuit/aiger_numbering', 'circuit/line_scanner'],
  pla: ['circuit/invariant_file', 'circuit/line_scanner'],
};

const COMPILER_FLAGS = [
  ...['-std=c++17', '-O1', '-g1', '-Inative', '-D_GLIBCXX_ASSERTIONS'],
  ...['-fsanitize=fuzzer,address,undefined', '-fno-sanitize-recover=all'],
];
/** A small file that takes more memory or time than this is a finding too. */
const BOUNDS = ['-max_len=2048', '-malloc_limit_mb=64', '-timeout=10'];

function build(target) {
  const program = `build/fuzz/${target}`;
  const sources = [`test/fuzz/${target}.cpp`, ...TARGETS[target].map((s) => `native/${s}.cpp`)];
  const headers = ['native', 'test/fuzz'].flatMap(filesUnder).filter((file) => file.endsWith('.h'));
  const step = { stamp: `${program}.stamp`, inputs: [...sources, ...headers], outputs: [program] };
  whenStale({ ...step, settings: COMPILER_FLAGS }, () => {
    const remedy =
      'It needs Clang with libFuzzer. On Debian: apt-get install clang libclang-rt-dev';
    run('clang++', [...COMPILER_FLAGS, ...sources, '-o', program], { remedy });
  });
  return inProject(program);
}

const [seconds = '10', ...named] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(seconds) || named.some((name) => !Object.hasOwn(TARGETS, name))) {
  fail(`usage: node scripts/fuzz.js [SECONDS] [${Object.keys(TARGETS).join('|')}]...`);
}

for (const target of named.length > 0 ? named : Object.keys(TARGETS)) {
  // The fuzzer adds to the first folder, so the next run goes on from there.
  const grown = `build/fuzz/${target}-inputs`;
  mkdirSync(inProject(grown), { recursive: true });
  const program = build(target);
  announce(`fuzzing ${target} for ${seconds} s`);
  const reporting = [
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
    `-artifact_prefix=${program}-`,
  ];
  const folders = [grown, `test/fuzz/inputs/${target}`];
  run(program, [`-max_total_time=${seconds}`, ...BOUNDS, ...reporting, ...folders], {
    remedy: `Mend the fault, and keep its input in test/fuzz/inputs/${target}.`,
  });
}
