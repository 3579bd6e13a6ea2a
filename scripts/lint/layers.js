/** An ESLint rule that keeps the imports of lib/ running one way. */
import { dirname, relative, resolve, sep } from 'node:path';

import { inProject } from '../setup/project.js';

/** The parts of lib/, from the top down. A part may import every part in a lower layer. */
const LAYERS = [
  ['cli'],
  ['queue', 'report'],
  ['index'],
  ['api'],
  ['runtime'],
  ['cnf', 'smt', 'ltl', 'circuit', 'lustre'],
  ['ivc'],
  ['subsets'],
  ['input'],
  ['native'],
  ['errors'],
];
/** The only imports that stay inside a layer. */
const SIDEWAYS = { ltl: 'circuit', lustre: 'smt' };

/** The folder of lib/ that holds a file, or the file's bare name if it lies in lib/ itself. */
const partOf = (file) =>
  relative(inProject('lib'), file)
    .split(sep)[0]
    .replace(/\.[jt]s$/, '');
const layerOf = (part) => LAYERS.findIndex((parts) => parts.includes(part));
const mayImport = (from, to) => from === to || SIDEWAYS[from] === to || layerOf(from) < layerOf(to);

export const layers = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      unplaced: '"{{from}}" has no layer. Give it one in scripts/lint/layers.js.',
      direction: '"{{from}}" may not import "{{to}}": see the layers in scripts/lint/layers.js.',
    },
  },
  create(context) {
    const from = partOf(context.filename);
    if (layerOf(from) < 0) {
      return { Program: (node) => context.report({ node, messageId: 'unplaced', data: { from } }) };
    }
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = partOf(resolve(dirname(context.filename), source.value));
      if (mayImport(from, to)) return;
      context.report({ node: source, messageId: 'direction', data: { from, to } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
