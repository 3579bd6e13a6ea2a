import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as Chevrotain from 'chevrotain';

/**
 * Chevrotain's entry point loads some 700 modules, which takes longer than proving most models.
 * Its package also holds the same code as one file, but does not export it.
 */
async function load(): Promise<typeof Chevrotain> {
  try {
    const entryPoint = pathToFileURL(createRequire(import.meta.url).resolve('chevrotain'));
    return (await import(new URL('../chevrotain.min.mjs', entryPoint).href)) as typeof Chevrotain;
  } catch {
    return import('chevrotain');
  }
}

export const { createToken, EmbeddedActionsParser, Lexer } = await load();
