/** Finds a prefix that holds CaDiCaL and MiniSat, and makes one where the system has none. */
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { announce, fail, inProject, isOnPath, run } from './project.js';

const SOLVER_HEADERS = ['include/cadical.hpp', 'include/minisat/core/Solver.h'];
const LIBRARY_HEADERS = ['include/zlib.h', 'include/lzma.h', 'include/zstd.h'];
const SYSTEM_PREFIXES = ['/usr/local', '/usr'];
/** MiniSat's headers include zlib's, and its package does not depend on them. */
const DEBIAN_PACKAGES = ['libcadical-dev', 'minisat', 'zlib1g-dev', 'liblzma-dev', 'libzstd-dev'];
const UNPACKED = inProject('.solvers');
const REMEDY =
  "Install CaDiCaL, MiniSat, zlib, liblzma and libzstd with their headers (Debian's packages are " +
  `${DEBIAN_PACKAGES.join(', ')}), or set MUSKIT_SOLVERS to a prefix that holds the solvers. ` +
  'See docs/building.md.';

const missingFrom = (prefix) => SOLVER_HEADERS.filter((file) => !existsSync(join(prefix, file)));
const hasSolvers = (prefix) => missingFrom(prefix).length === 0;
const hasLibraries = (prefixes) =>
  LIBRARY_HEADERS.every((file) => prefixes.some((prefix) => existsSync(join(prefix, file))));

/** With lists and a cache of its own and no hooks, apt needs no root and changes nothing else. */
const aptSettings = (folder) => `
  Dir::State::Lists "${folder}/lists";
  Dir::Cache "${folder}/cache";
  Acquire::Languages "none";
  #clear APT::Update;
`;

function unpackDebianPackages() {
  if (!isOnPath('apt-get') || !isOnPath('dpkg-deb')) fail(`the solvers are missing. ${REMEDY}`);
  announce(`unpacking ${DEBIAN_PACKAGES.join(', ')} into ${UNPACKED}`);
  const scratch = join(UNPACKED, 'scratch');
  rmSync(UNPACKED, { recursive: true, force: true });
  mkdirSync(join(scratch, 'lists/partial'), { recursive: true });
  mkdirSync(join(scratch, 'cache'));
  writeFileSync(join(scratch, 'apt.conf'), aptSettings(scratch));
  const inScratch = { cwd: scratch, remedy: REMEDY };
  const apt = ['-qq', '--config-file=apt.conf'];
  run('apt-get', [...apt, 'update'], inScratch);
  run('apt-get', [...apt, 'download', ...DEBIAN_PACKAGES], inScratch);
  for (const file of readdirSync(scratch).filter((name) => name.endsWith('.deb'))) {
    run('dpkg-deb', ['--extract', file, '.'], inScratch);
  }
  // The prefix appears whole or not at all, however this process ends.
  renameSync(join(scratch, 'usr'), join(UNPACKED, 'usr'));
  rmSync(scratch, { recursive: true });
}

function unpackedPrefix() {
  const prefix = join(UNPACKED, 'usr');
  if (!hasSolvers(prefix) || !hasLibraries([prefix])) unpackDebianPackages();
  return prefix;
}

function namedPrefix(name) {
  const prefix = inProject(name);
  if (hasSolvers(prefix)) return prefix;
  fail(
    `MUSKIT_SOLVERS names ${prefix}, which lacks ${missingFrom(prefix).join(' and ')}. ` +
      'Expected a prefix that holds both solvers, or the word "download".',
  );
}

export function findSolvers() {
  const choice = process.env.MUSKIT_SOLVERS;
  if (choice === 'download') return unpackedPrefix();
  if (choice) return namedPrefix(choice);
  return (hasLibraries(SYSTEM_PREFIXES) && SYSTEM_PREFIXES.find(hasSolvers)) || unpackedPrefix();
}
