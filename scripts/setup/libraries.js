/** Provides the solvers and decoders that the addon is built from, as MUSKIT_SOLVERS asks. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { downloadSources } from './debian.js';
import { DECODERS, SOLVERS } from './pinned.js';
import { announce, fail, inProject, run } from './project.js';

const LIBRARIES = [...SOLVERS, ...DECODERS];
const SYSTEM_PREFIXES = ['/usr/local', '/usr'];

const listOf = (libraries, field) => libraries.map((library) => library[field]).join(', ');
const REMEDY =
  `Set MUSKIT_SOLVERS to a folder that holds ${listOf(LIBRARIES, 'archive')}, ` +
  "from Debian's source packages. See docs/building.md.";

const sha256Of = (bytes) => createHash('sha256').update(bytes).digest('hex');
const holds = (folder, file) => existsSync(join(folder, file));

function unpack({ name, archive, sha256, top, edits = [] }, from, into) {
  const path = join(from, archive);
  if (!existsSync(path)) fail(`${path} is missing. ${REMEDY}`);
  const actual = sha256Of(readFileSync(path));
  if (actual !== sha256) fail(`${path} has the SHA-256 ${actual}, and not ${sha256}. ${REMEDY}`);
  run('cmake', ['-E', 'tar', 'xf', path], { cwd: into });
  renameSync(join(into, top), join(into, name));
  for (const [file, pattern, replacement] of edits) {
    const source = join(into, name, file);
    const text = readFileSync(source, 'utf8');
    if (text.search(pattern) < 0) fail(`${source} has nothing like ${pattern}`);
    writeFileSync(source, text.replace(pattern, replacement));
  }
}

/** Takes the archives from the folder `archives`, or else from apt. */
function unpackAll(libraries, archives, folder) {
  if (libraries.length === 0 || existsSync(folder)) return;
  announce(`unpacking the sources of ${listOf(libraries, 'name')} into ${folder}`);
  const scratch = inProject('.solvers/scratch');
  const sources = join(scratch, 'sources');
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(sources, { recursive: true });
  const names = libraries.map(({ name }) => name);
  if (!archives) downloadSources(names, scratch, REMEDY);
  for (const library of libraries) unpack(library, archives ?? scratch, sources);
  // The sources appear whole or not at all, however this process ends.
  renameSync(sources, folder);
  rmSync(scratch, { recursive: true });
}

function planFor(fromSource, { archives, prefix } = {}) {
  // The folder is named after all that decides its content, so a new pin or edit unpacks anew.
  const recipe = JSON.stringify(fromSource, (_, value) =>
    value instanceof RegExp ? String(value) : value,
  );
  const sources = inProject('.solvers', sha256Of(recipe).slice(0, 12));
  return { sources, prefix, prepare: () => unpackAll(fromSource, archives, sources) };
}

/** The folder of sources, the step that fills it, and the prefix that holds the other libraries. */
export function findLibraries() {
  const choice = process.env.MUSKIT_SOLVERS;
  if (!choice || choice === 'download') return planFor(LIBRARIES);
  const named = inProject(choice);
  if (LIBRARIES.some(({ archive }) => holds(named, archive))) {
    return planFor(LIBRARIES, { archives: named });
  }
  if (SOLVERS.every(({ header }) => holds(named, header))) {
    const isMissing = ({ header }) => ![named, ...SYSTEM_PREFIXES].some((at) => holds(at, header));
    return planFor(DECODERS.filter(isMissing), { prefix: named });
  }
  fail(
    `MUSKIT_SOLVERS names ${named}. Expected a folder with ${listOf(LIBRARIES, 'archive')}; ` +
      `a prefix with ${listOf(SOLVERS, 'header')}; or the word "download".`,
  );
}
