import { fail } from '../setup/project.js';

/** The platforms of a release. `zig` also names the oldest glibc or macOS that is to load it. */
export const TARGETS = [
  { platform: 'linux', arch: 'x64', libc: 'glibc', zig: 'x86_64-linux-gnu.2.17' },
  { platform: 'linux', arch: 'x64', libc: 'musl', zig: 'x86_64-linux-musl' },
  { platform: 'linux', arch: 'arm64', libc: 'glibc', zig: 'aarch64-linux-gnu.2.17' },
  { platform: 'linux', arch: 'arm64', libc: 'musl', zig: 'aarch64-linux-musl' },
  { platform: 'darwin', arch: 'arm64', zig: 'aarch64-macos.11.0' },
  { platform: 'darwin', arch: 'x64', zig: 'x86_64-macos.11.0' },
  { platform: 'win32', arch: 'x64', zig: 'x86_64-windows-gnu' },
];

export const nameOf = ({ platform, arch, libc }) =>
  [platform, arch, libc].filter(Boolean).join('-');

/** Where prebuildify puts the addon, and node-gyp-build looks for it. */
export const prebuildOf = ({ platform, arch, libc }) =>
  `prebuilds/${platform}-${arch}/muskit${libc ? `.${libc}` : ''}.node`;

/** The targets that a command's arguments name, or all if there are none. */
export function targetsNamed(names) {
  const known = TARGETS.map(nameOf);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) fail(`there is no platform ${unknown}. Expected one of ${known.join(', ')}.`);
  return TARGETS.filter((target) => names.length === 0 || names.includes(nameOf(target)));
}
