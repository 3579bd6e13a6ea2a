// How a file lists its formulas: one a line, as NuSMV's specifications, or as SPIN's blocks.

import { describe } from '../errors.js';
import { NUSMV, SPIN, SPOT, type Dialect } from './dialects.js';
import { Statement } from './statement.js';
import type { Scanner, Token } from './tokens.js';
import type { Variables } from './variables.js';

export interface Layout {
  dialect: Dialect;
  read(scanner: Scanner, variables: Variables): Promise<Statement[]>;
  /** A file with these formulas, under a comment. */
  write(formulas: { name?: string; text: string }[], variables: Variables, note?: string): string[];
}

/**
 * No formula has a colon outside quotes, so all before one is a name. The `#` of `REQ#1` or
 * `Req #1` starts no comment, and the colon of `F[1:3]` ends no name.
 */
const NAME = /^(?:[^:"#[]|(?<=\w)#|(?<=\S\s+)#(?=[\d.]+\s*:)|\[[^\]:]*\])*:/;
const LONGEST_NAME = 1000;

const identifierOf = (name = '') => name.replace(/\W/g, '_');

/** A formula goes on in the next line if it cannot end, or if that line starts with an operator. */
const LINES: Layout = {
  dialect: SPOT,
  async read(scanner) {
    const statements: Statement[] = [];
    for (; scanner.hasMore(); scanner.match(/\r\n?|\n/y)) {
      const { text, position } = scanner;
      const [line = ''] = /[^\r\n]*/.exec(text.slice(position, position + LONGEST_NAME)) ?? [];
      const label = NAME.exec(line)?.[0] ?? '';
      scanner.position += label.length;
      const start = (name?: string) => {
        statements.push(new Statement(SPOT, name));
        return statements.at(-1) as Statement;
      };
      let statement = label ? start(label.slice(0, -1).trim() || undefined) : undefined;
      const end = await scanner.read((token) => {
        const last = statements.at(-1);
        const isInfix = token.kind === 'operator' && SPOT.binary.has(token.text);
        (statement ??= last && (last.isOpen || isInfix) ? last : start()).add(token);
      });
      if (statement) statement.end = end;
    }
    return statements;
  },
  write: (formulas, _, note) => [
    ...(note === undefined ? [] : [`# ${note}`]),
    ...formulas.map(({ name, text }) => (name === undefined ? text : `${name}: ${text}`)),
  ],
};

const SECTION =
  /^(?:MODULE|(?:FROZEN|I)?VAR|DEFINE|ASSIGN|INIT|TRANS|INVAR|(?:LTL|CTL|PSL|INVAR)?SPEC|FAIRNESS|JUSTICE|COMPASSION|CONSTANTS|COMPUTE|ISA)$/;
const DECLARED = new RegExp(`(${NUSMV.word})\\s*:(?!=)`, 'y');

const SPECIFICATIONS: Layout = {
  dialect: NUSMV,
  async read(scanner: Scanner, variables) {
    const statements: Statement[] = [];
    const isEnd = ({ text }: Token) => text === ';' || SECTION.test(text);
    scanner.match(/MODULE\s+main\b/y);
    while (scanner.hasMore()) {
      if (scanner.match(/I?VAR\b/y)) {
        readDeclarations(scanner, variables);
        continue;
      }
      if (!scanner.match(/LTLSPEC\b/y)) refuse(scanner, 'LTLSPEC, and VAR for the types');
      const statement = new Statement(NUSMV, scanner.match(/NAME\s+([^\s:]+)\s*:=/y)?.[1]);
      statement.end = await scanner.read(statement.add, isEnd);
      if (statement.end.text !== ';') scanner.position = statement.end.start;
      statements.push(statement);
    }
    return statements;
  },
  write: (formulas, { declarations }, note) => [
    ...(note === undefined ? [] : [`-- ${note}`]),
    'MODULE main',
    ...declarations.map((declaration) => `VAR ${declaration};`),
    ...formulas.map(
      ({ name, text }) => `LTLSPEC ${name ? `NAME ${identifierOf(name)} := ` : ''}${text};`,
    ),
  ],
};

function readDeclarations(scanner: Scanner, variables: Variables): void {
  for (let name; (name = scanner.match(DECLARED)?.[1]);) {
    scanner.hasMore();
    const start = scanner.position;
    const type = scanner.match(/([^;]*);/y)?.[1] ?? scanner.fail(start, 'this type lacks its ";"');
    const flaw = variables.declare(name, type.replace(/--.*/g, '').trim());
    if (flaw) scanner.fail(start, flaw);
  }
}

const BLOCKS: Layout = {
  dialect: SPIN,
  async read(scanner: Scanner, variables) {
    const statements: Statement[] = [];
    variables.areIntegers = true;
    while (scanner.hasMore()) {
      const opening = scanner.match(/ltl\b\s*(\w+)?\s*\{/y) ?? refuse(scanner, 'ltl blocks');
      const statement = new Statement(SPIN, opening[1]);
      statement.end = await scanner.read(statement.add, ({ text }) => text === '}' || text === ';');
      if (statement.end.text !== '}' && !scanner.match(/\}/y))
        scanner.fail(opening.index, 'this block is never closed');
      scanner.match(/;/y);
      statements.push(statement);
    }
    return statements;
  },
  write: (formulas, _, note) => [
    ...(note === undefined ? [] : [`/* ${note} */`]),
    ...formulas.map(({ name, text }) => `ltl ${name ? `${identifierOf(name)} ` : ''}{ ${text} }`),
  ],
};

function refuse(scanner: Scanner, wanted: string): never {
  const start = scanner.position;
  const found = describe(scanner.match(/#?\w+|[^]/y)?.[0]);
  return scanner.fail(start, `found ${found}, but of a model muskit reads only ${wanted}`);
}

/** A name and a colon can begin with any words, so those lines are no evidence. */
export function layoutOf(text: string): Layout {
  if (
    /^[ \t]*(?:MODULE[ \t]+main\b(?![ \t]*:)|LTLSPEC\b(?=\s*[\w(!-])(?![^:\r\n]*:(?!=)))/m.test(
      text,
    )
  )
    return SPECIFICATIONS;
  return /^[ \t]*ltl\b\s*\w*\s*\{/m.test(text) ? BLOCKS : LINES;
}
