/** Downloads Debian's source archives from the system's own mirror, without root. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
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

/** Puts the packages' archives into `folder`. The caller must check their hashes. */
export function downloadSources(packages, folder, remedy) {
  const mirror = isOnPath('apt-get') && debianMirror();
  if (!mirror) fail(`this system has no Debian mirror for the libraries' sources. ${remedy}`);
  for (const part of ['lists/partial', 'cache', 'none']) {
    mkdirSync(join(folder, part), { recursive: true });
  }
  writeFileSync(join(folder, 'apt.conf'), aptSettings(folder));
  writeFileSync(join(folder, 'sources.list'), `deb-src ${mirror} ${RELEASE} main\n`);
  const apt = (...args) =>
    run('apt-get', ['-qq', '--config-file=apt.conf', ...args], { cwd: folder, remedy });
  apt('update');
  apt('source', '--tar-only', '--download-only', ...packages);
}
