import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Chevrotain from 'chevrotain';

/**
 * Chevrotain's entry point loads some 700 modules, which takes longer than proving most models.
 * Its package also holds the same code as one file, but does not export it.
 */
function load(): typeof Chevrotain {
  const require = createRequire(import.meta.url);
  try {
    return require(
      join(require.resolve('chevrotain'), '../../chevrotain.min.mjs'),
    ) as typeof Chevrotain;
  } catch {
    return require('chevrotain') as typeof Chevrotain;
  }
}

export const { createToken, EmbeddedActionsParser, Lexer } = load();
