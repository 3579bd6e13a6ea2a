// What can be told of a prebuild without running it. scripts/test-platforms.js sets the variables.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { nameOf, prebuildOf, targetsNamed } from '../../scripts/release/targets.js';
import { inProject } from '../support/cli.js';

const { MUSKIT_PLATFORMS, MUSKIT_TOOLS } = process.env;
const MUSL_LOADER = '/lib/ld-musl-x86_64.so.1';

const FORMATS = {
  'linux-x64': 'elf64-x86-64',
  'linux-arm64': 'elf64-littleaarch64',
  'darwin-x64': 'Mach-O 64-bit x86-64',
  'darwin-arm64': 'Mach-O arm64',
  'win32-x64': 'COFF-x86-64',
};

/** The libraries that every such system has. */
const SYSTEM_LIBRARIES = {
  glibc: /^(lib(c|m|dl|pthread)\.so|ld-linux-[\w-]+\.so)\.\d$/,
  musl: /^libc\.so$/,
  darwin: /^\/usr\/lib\/libSystem\.B\.dylib$/,
  win32: /^(NODE\.EXE|KERNEL32\.dll|api-ms-win-crt-[\w-]+\.dll)$/,
};

const NODE_API = new Set(
  readFileSync(inProject('node_modules/node-api-headers/def/node_api.def'), 'utf8').split(/\s+/),
);

for (const target of targetsNamed(MUSKIT_PLATFORMS.split(','))) {
  const { platform, arch, libc } = target;
  const file = inProject(prebuildOf(target));
  const inspect = (tool, ...flags) =>
    execFileSync(join(MUSKIT_TOOLS, `llvm-${tool}`), [...flags, file], { encoding: 'utf8' });
  const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name);

  const exported = {
    linux: () => matches(inspect('nm', '--dynamic', '--defined-only'), /(\S+)$/gm),
    darwin: () => matches(inspect('objdump', '--macho', '--exports-trie'), /^0x\w+\s+_(.+)/gm),
    win32: () => matches(inspect('readobj', '--coff-exports'), /Name: (.*)/g),
  }[platform];

  /** What no library of the system is named for, and so Node must give. */
  const importedFromNode = {
    linux: () => matches(inspect('nm', '--dynamic', '--undefined-only'), / U (n[ao]\w+_\w+)$/gm),
    darwin: () => matches(inspect('nm', '-mu'), / _(\S+) \(dynamically looked up\)/g),
    win32: () =>
      matches(/NODE\.EXE[^}]*/.exec(inspect('readobj', '--coff-imports'))[0], /Symbol: (\S+)/g),
  }[platform];

  describe(`the prebuild for ${nameOf(target)}`, () => {
    it('has the format and the architecture of its platform', () => {
      assert.deepEqual(matches(inspect('readobj'), /^Format: (.*)/gm), [
        FORMATS[`${platform}-${arch}`],
      ]);
    });

    it("exports Node's two entry points, and no other symbol", () => {
      assert.deepEqual(exported().sort(), [
        'napi_register_module_v1',
        'node_api_module_get_api_version_v1',
      ]);
    });

    it("needs no library but the system's own", () => {
      const needed = matches(inspect('readobj', '--needed-libs'), /^ {2}(\S+)$/gm);
      assert.ok(needed.length > 0);
      for (const library of needed) assert.match(library, SYSTEM_LIBRARIES[libc ?? platform]);
    });

    it('asks Node for functions of Node-API alone', () => {
      const names = importedFromNode();
      assert.ok(names.includes('napi_create_function'));
      assert.deepEqual(
        names.filter((name) => !NODE_API.has(name)),
        [],
      );
    });

    if (libc === 'glibc') {
      it('is never unloaded', () =>
        assert.match(inspect('readobj', '--dynamic-table'), /NODELETE/));

      it('needs glibc 2.17 at most, and names a version for all but Node-API', () => {
        const names = matches(inspect('nm', '--dynamic', '--undefined-only'), / U (\S+)$/gm);
        for (const name of names.filter((name) => !NODE_API.has(name))) {
          assert.ok(Number(/@GLIBC_2\.(\d+)/.exec(name)?.[1]) <= 17, name);
        }
      });
    }

    if (libc === 'musl' && arch === 'x64') {
      it("has all but Node-API resolved by musl's loader", () => {
        assert.ok(existsSync(MUSL_LOADER), 'On Debian: apt-get install musl');
        const { stderr } = spawnSync(MUSL_LOADER, ['--list', file], { encoding: 'utf8' });
        const missing = stderr
          .trim()
          .split('\n')
          .map((line) => /(\w+): symbol not found/.exec(line)?.[1] ?? line);
        assert.deepEqual(missing.sort(), importedFromNode().sort());
      });
    }

    if (platform === 'darwin') {
      it('is signed, is never unloaded, and loads from macOS 11 on', () => {
        const headers = inspect('objdump', '--macho', '--private-headers');
        assert.match(headers, /LC_CODE_SIGNATURE/);
        assert.match(headers, /MH_HAS_TLV_DESCRIPTORS/);
        assert.match(headers, /minos 11\.0/);
      });
    }
  });
}
