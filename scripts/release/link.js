/** Links a platform's static libraries into one stripped file, with the C++ library inside. */
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';

import { fail, inProject, run } from '../setup/project.js';

const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];
const LIBRARIES = ['libsolvers.a', 'liblzma.a', 'libzstd.a'];

const zigArguments = ({ zig }, output) => [
  ...['c++', '-target', zig, '-shared', '-O3', '-s', '-o', output],
  ...['-Wl,--whole-archive', 'libunlinked.a', '-Wl,--no-whole-archive', ...LIBRARIES],
];

/** The C++ library runs code when a thread ends, by when Node may have closed the addon. */
function linux(target, output, tool) {
  tool('zig', [
    ...zigArguments(target, output),
    '-Wl,--version-script=exports.map',
    '-Wl,-z,nodelete',
  ]);
}

/** A DLL names the file that has each function it imports. Only the entry points are dllexport. */
function win32(target, output, tool) {
  const definitions = inProject('node_modules/node-api-headers/def/node_api.def');
  tool('llvm-dlltool', ['-m', 'i386:x86-64', '-d', definitions, '-l', 'libnode.a']);
  tool('zig', [...zigArguments(target, output), 'libnode.a']);
}

/**
 * zig's own linker exports `new` and `delete`, and the loader would then mix ours with the
 * system's. So zig's link only builds the C++ library and says where it is, and LLVM's makes the file.
 */
function darwin(target, output, tool, { tools, options }) {
  const trial = [...zigArguments(target, output), '-Wl,-undefined,dynamic_lookup', '-v'];
  const { stderr } = spawnSync(join(tools, 'zig'), trial, { ...options, encoding: 'utf8' });
  const runtime = new Set(stderr.match(/\S+\/lib(c\+\+|c\+\+abi|compiler_rt)\.a/g));
  if (runtime.size < 3) fail(`zig did not name its C++ library:\n${stderr}`);
  const oldest = target.zig.split('macos.')[1];
  tool('ld64.lld', [
    ...['-bundle', '-arch', target.arch === 'x64' ? 'x86_64' : 'arm64', '-o', output],
    ...['-platform_version', 'macos', oldest, oldest, '-undefined', 'dynamic_lookup'],
    ...['-dead_strip', '-x', '-S', '-adhoc_codesign'],
    ...ENTRY_POINTS.flatMap((name) => ['-exported_symbol', `_${name}`]),
    ...['-force_load', 'libunlinked.a', ...LIBRARIES, ...runtime],
    join(dirname(tools), 'lib/zig/libc/darwin/libSystem.tbd'),
  ]);
}

/** `options` are those of the tools' processes, which run in the folder of the libraries. */
export function link(target, output, tools, options) {
  const tool = (name, args) => run(join(tools, name), args, options);
  ({ linux, win32, darwin })[target.platform](target, output, tool, { tools, options });
}
