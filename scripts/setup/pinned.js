/**
 * The libraries that are compiled into the addon, as Debian's source packages. `top` is the folder
 * in the archive, and `header` shows that a prefix has the library installed. Each edit is a file,
 * a pattern in it and what replaces that.
 */

export const SOLVERS = [
  {
    name: 'cadical',
    archive: 'cadical_1.7.4.orig.tar.gz',
    sha256: '866c8a1332ff1ad5dc7ad403bdef3164420f3f947816b5c9509aad1d18ada7a1',
    top: 'cadical-rel-1.7.4',
    header: 'include/cadical.hpp',
    // Options from the environment could make it print or abort in a user's server.
    edits: ['src/options.cpp', 'src/solver.cpp'].map((file) => [file, /getenv \(.+\)/g, '0']),
  },
  {
    name: 'minisat2',
    archive: 'minisat2_2.2.1.orig.tar.gz',
    sha256: 'e54afa3c192c1753bc8075c0c7e126d5c495d9066e3f90a2588091149ac9ca40',
    top: 'minisat2-2.2.1',
    header: 'include/minisat/core/Solver.h',
    edits: [
      // C++ allows a default argument on the definition, but not on a friend declaration.
      ['minisat/core/SolverTypes.h', /(friend Lit mkLit.*) = false/, '$1'],
      ['minisat/core/SolverTypes.h', /(inline +Lit +mkLit.*?bool sign)/, '$1 = false'],
      // Since C++11 a macro needs a space after a string.
      ['minisat/utils/Options.h', /"(PRIi64)("?)/g, '" $1 $2'],
      // Only its file reader needs zlib.
      ['minisat/utils/ParseUtils.h', /#include <zlib.h>/, ''],
      ['minisat/utils/ParseUtils.h', /class StreamBuffer {[^]*?\n};/, ''],
      ['minisat/utils/ParseUtils.h', /.*isEof\(StreamBuffer.*/, ''],
    ],
  },
];

export const DECODERS = [
  {
    name: 'xz-utils',
    archive: 'xz-utils_5.8.1.orig.tar.xz',
    sha256: '0b54f79df85912504de0b14aec7971e3f964491af1812d83447005807513cd9e',
    top: 'xz-5.8.1',
    header: 'include/lzma.h',
  },
  {
    name: 'libzstd',
    archive: 'libzstd_1.5.7+dfsg.orig.tar.xz',
    sha256: '0c092ef267edce57ba7f3f2645c861f72eaf5e76273c6c3632869423464b90a5',
    top: 'zstd-1.5.7',
    header: 'include/zstd.h',
  },
];
