/**
 * Bundles the entry points of the command line and of a worker in place, because loading a module
 * takes about a millisecond and each would load dozens. Both lie one folder below dist/, as the
 * modules do that use paths relative to themselves.
 */
import { build } from 'esbuild';

/**
 * A bundle runs a lazily imported module only when it is asked for, but would hoist that module's
 * own imports of packages. As calls of `require` they stay lazy, and also load faster.
 */
const lazyPackages = {
  name: 'lazy-packages',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'package' } : { path, external: true },
    );
    onLoad({ filter: /^/, namespace: 'package' }, ({ path }) => ({
      contents: `module.exports = requirePackage(${JSON.stringify(path)});`,
    }));
  },
};

await build({
  entryPoints: ['./dist/cli/main.js', './dist/runtime/worker.js'],
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Compact text is parsed 10 ms sooner. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  outdir: 'dist',
  outbase: 'dist',
  allowOverwrite: true,
  logLevel: 'warning',
  plugins: [lazyPackages],
  banner: {
    js: "const requirePackage = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
  },
});
