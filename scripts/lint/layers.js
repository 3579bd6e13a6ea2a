/** An ESLint rule that keeps the imports of lib/ running one way, between folders and between files. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

import typescript from 'typescript';

import { inProject } from '../setup/project.js';

/** The parts of lib/, from the top down. A part may import every part in a lower layer. */
const LAYERS = [
  ['cli'],
  ['queue', 'results'],
  ['index'],
  ['report'],
  ['api'],
  ['runtime'],
  ['session'],
  ['rules'],
  ['cnf', 'smt', 'ltl', 'circuit', 'lustre'],
  ['ivc'],
  ['subsets'],
  ['input'],
  ['native'],
  ['errors', 'clock'],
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

const sourceOf = (importer, specifier) =>
  resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');

const knownImports = new Map();

/** Imports of types and lazy imports count too: a reader must follow them all the same. */
function importsOf(file) {
  if (!knownImports.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const specifiers = typescript
      .preProcessFile(text)
      .importedFiles.map(({ fileName }) => fileName);
    const relatives = specifiers.filter((specifier) => specifier.startsWith('.'));
    knownImports.set(
      file,
      relatives.map((specifier) => sourceOf(file, specifier)),
    );
  }
  return knownImports.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const layers = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      unplaced: '"{{from}}" has no layer. Give it one in scripts/lint/layers.js.',
      direction: '"{{from}}" may not import "{{to}}": see the layers in scripts/lint/layers.js.',
      circle: 'This import closes a circle: {{chain}}.',
    },
  },
  create(context) {
    const from = partOf(context.filename);
    if (layerOf(from) < 0) {
      return { Program: (node) => context.report({ node, messageId: 'unplaced', data: { from } }) };
    }
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const file = sourceOf(context.filename, source.value);
      const to = partOf(file);
      if (!mayImport(from, to)) {
        context.report({ node: source, messageId: 'direction', data: { from, to } });
        return;
      }
      const files = chainBetween(file, context.filename);
      const chain = files?.map((each) => relative(inProject('lib'), each)).join(' -> ');
      if (chain) context.report({ node: source, messageId: 'circle', data: { chain } });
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
