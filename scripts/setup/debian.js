/** Downloads Debian's archives from the system's own mirror, without root. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { fail, isOnPath, run } from './project.js';

/** The release whose packages have the pinned versions. */
const RELEASE = 'trixie';

/**
 * With lists and a cache of its own and no hooks, apt needs no root and changes nothing else. Under
 * root it would try to download as a user who may not write to the folder, and warn of that.
 */
const aptSettings = (folder) => `
  Dir::State::Lists "${folder}/lists";
  Dir::Cache "${folder}/cache";
  Dir::Etc::SourceList "${folder}/sources.list";
  Dir::Etc::SourceParts "${folder}/none";
  Acquire::Languages "none";
  APT::Sandbox::User "root";
  #clear APT::Update;
`;

/** The first of the system's package sources that is a mirror of Debian's main archive. */
function debianMirror() {
  const args = ['indextargets', '--no-release-info', '--format', '$(REPO_URI)', 'Component: main'];
  const { stdout } = spawnSync('apt-get', args, { encoding: 'utf8' });
  return stdout?.split('\n').find((uri) => /\/debian(\.list)?\/?$/.test(uri));
}

/** Sets apt up in `folder` with sources of one type, and gives a function that runs it. */
function aptIn(folder, type, remedy, moreSettings = '') {
  const mirror = isOnPath('apt-get') && debianMirror();
  if (!mirror) fail(`this system has no Debian mirror to download from. ${remedy}`);
  for (const part of ['lists/partial', 'cache/archives/partial', 'none']) {
    mkdirSync(join(folder, part), { recursive: true });
  }
  writeFileSync(join(folder, 'apt.conf'), aptSettings(folder) + moreSettings);
  writeFileSync(join(folder, 'sources.list'), `${type} ${mirror} ${RELEASE} main\n`);
  const apt = (...args) =>
    run('apt-get', ['-qq', '--config-file=apt.conf', ...args], { cwd: folder, remedy });
  apt('update');
  return apt;
}

/** Puts the packages' archives into `folder`. The caller must check their hashes. */
export function downloadSources(packages, folder, remedy) {
  aptIn(folder, 'deb-src', remedy)('source', '--tar-only', '--download-only', ...packages);
}

/** Unpacks another processor's packages, with all that they need, into FOLDER/root. */
export function unpackPackages(packages, architecture, folder, remedy) {
  const nothingInstalled = `
    Dir::State::status "/dev/null";
    APT::Architecture "${architecture}";
    #clear APT::Architectures;
    APT::Architectures { "${architecture}"; };
  `;
  const apt = aptIn(folder, 'deb', remedy, nothingInstalled);
  apt('install', '--download-only', '--no-install-recommends', ...packages);
  const archives = join(folder, 'cache/archives');
  for (const name of readdirSync(archives).filter((name) => name.endsWith('.deb'))) {
    run('dpkg-deb', ['--extract', join(archives, name), join(folder, 'root')]);
  }
}
