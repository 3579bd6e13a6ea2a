import assert from 'node:assert/strict';
import { join } from 'node:path';

import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';

import { checkout } from './consumer.js';

const LAYERS = ['muskit/layers'];
const ADDON = ['no-restricted-syntax'];

describe("the linter's hold on the imports of lib/", () => {
  // The texts below are in no file, so there are no types to check them with.
  const eslint = new ESLint({
    cwd: checkout,
    overrideConfig: typescript.configs.disableTypeChecked,
  });

  for (const [file, source, expected] of [
    ['cli/a.ts', "import '../index.js';", []],
    ['cnf/deep/a.ts', "import '../../errors.js';", []],
    ['cnf/deep/a.ts', "import '../runtime/b.js';", []],
    ['ltl/a.ts', "import '../circuit/b.js';", []],
    ['lustre/a.ts', "import '../smt/b.js';", []],
    ['native/a.ts', "import 'node-gyp-build';", []],
    ['circuit/a.ts', "import '../ltl/b.js';", LAYERS],
    ['cnf/a.ts', "export * from '../smt/b.js';", LAYERS],
    ['subsets/a.ts', "export { b } from '../cnf/b.js';", LAYERS],
    ['runtime/a.ts', "await import('../index.js');", LAYERS],
    ['input/a.ts', "export type B = import('../subsets/b.js').B;", LAYERS],
    ['errors.ts', "import './native/b.js';", LAYERS],
    ['cli/a.ts', "import '../../scripts/b.js';", LAYERS],
    ['helpers/a.ts', 'export const a = 1;', LAYERS],
    ['smt/problem.ts', "import type {} from './read.js';", LAYERS],
    ['runtime/job.ts', "await import('./start.js');", LAYERS],
    ['cnf/a.ts', "import 'node-gyp-build';", ADDON],
    ['cnf/a.ts', "process.dlopen({}, 'b');", ADDON],
  ]) {
    it(`${expected.length > 0 ? 'refuses' : 'allows'} in ${file}: ${source}`, async () => {
      const [result] = await eslint.lintText(source, { filePath: join(checkout, 'lib', file) });
      assert.deepEqual(
        result.messages.map(({ ruleId }) => ruleId),
        expected,
      );
    });
  }
});
