import { resolveGlobals } from './check/globals.js';
import { checkNodes } from './check/nodes.js';
import { findWarnings } from './check/warnings.js';
import type { FlatModel } from './model.js';
import { Text } from './syntax/text.js';
import { Builder } from './translate/builder.js';
import { removeDelays } from './translate/delays.js';
import { Inliner } from './translate/inline.js';
import { findLoops } from './translate/loops.js';

export interface Reading {
  model: FlatModel;
  text: Text;
  warnings: string[];
}

/** Parses, checks and flattens a program. `file` is what messages call it. */
export async function readLustre(
  content: string,
  file: string,
  beat?: () => void,
): Promise<Reading> {
  const { parse } = await import('./syntax/parser.js');
  const text = new Text(content, file, beat);
  const program = parse(text);
  const scope = resolveGlobals(program, text);
  const main = checkNodes(scope);
  const builder = new Builder(text);
  const inlined = new Inliner(scope, builder).inline(main.name);
  removeDelays(builder);
  const warnings = [
    ...findWarnings(scope, main, inlined, program.falseAnnotations),
    ...findLoops(builder.model, text),
  ];
  return { model: builder.model, text, warnings };
}
