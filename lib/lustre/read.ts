import { resolveGlobals } from './check/globals.js';
import { checkNodes } from './check/nodes.js';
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
  const scope = resolveGlobals(parse(text), text);
  const main = checkNodes(scope);
  const builder = new Builder(text);
  new Inliner(scope, builder).inline(main.name);
  removeDelays(builder);
  const warnings = [...scope.nodes.values()]
    .flatMap((node) => (node === main ? [] : node.assertions))
    .map(({ at }) => text.warning(at, 'an assertion outside the main node is ignored'))
    .concat(findLoops(builder.model, text));
  return { model: builder.model, text, warnings };
}
