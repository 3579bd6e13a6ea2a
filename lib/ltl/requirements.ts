// The constraints that one formula of a file gives.

import type { ConstraintSource } from '../subsets/text-problem.js';
import { FALSE, type Graph } from './graph.js';
import type { Tree } from './parser.js';
import type { Statement } from './statement.js';
import type { Scanner, Token } from './tokens.js';

export interface Requirement {
  /** One without a name goes by its text. */
  source: ConstraintSource;
  formula: number;
  /** Its tokens. */
  key: string;
}

interface Part {
  tree: Tree;
  isUnderAlways: boolean;
}

/** The conjuncts of a formula, also under `G`. A `G` with no conjunction under it stays whole. */
function partsOf(whole: Tree): Part[] {
  const parts: Part[] = [];
  const waiting = [{ tree: whole, isUnderAlways: false }];
  for (let part; (part = waiting.pop());) {
    let { tree, isUnderAlways } = part;
    for (; tree.operator === 'always'; isUnderAlways = true) tree = tree.operands?.[0] as Tree;
    if (tree.operator !== 'and') parts.push(part);
    else
      for (const operand of tree.operands?.toReversed() ?? [])
        waiting.push({ tree: operand, isUnderAlways });
  }
  return parts;
}

const endOf = (token: Token) => (token.bounds ?? token).end;

/** As it was written, but on one line and so without comments. */
function textOf(tokens: Token[], { text }: Scanner): string {
  const written = text.slice(tokens[0]?.start, endOf(tokens.at(-1) as Token));
  if (!/[\r\n]/.test(written)) return written;
  const words = tokens.map((token, place) => {
    const gap = place > 0 && endOf(tokens[place - 1] as Token) < token.start ? ' ' : '';
    return gap + text.slice(token.start, endOf(token)).replace(/\s*[\r\n]\s*/g, ' ');
  });
  return words.join('');
}

const spellingOf = ({ kind, text, bounds, sides }: Token) =>
  kind === 'atom' ? `"${text}"` : (sides?.join('') ?? text + (bounds?.text ?? ''));

/** The parts of a formula named `n` are `n.1`, `n.2`, … */
export function* requirementsOf(
  statement: Statement,
  whole: Tree,
  isSplit: boolean,
  graph: Graph,
  scanner: Scanner,
): Generator<Requirement> {
  const parts =
    isSplit && whole.operands ? partsOf(whole) : [{ tree: whole, isUnderAlways: false }];
  for (const [place, { tree, isUnderAlways }] of parts.entries()) {
    const isWhole = parts.length === 1;
    const tokens = isWhole ? statement.tokens : statement.tokens.slice(tree.first, tree.last + 1);
    const wrap = (text: string) => (isUnderAlways ? `${scanner.dialect.always} (${text})` : text);
    const text = wrap(textOf(tokens, scanner));
    const own = statement.name && (isWhole ? statement.name : `${statement.name}.${place + 1}`);
    const { line, column } = scanner.lines.placeOf(tokens[0]?.start ?? 0);
    yield {
      source: { line, column, text, name: own ?? text },
      formula: isUnderAlways ? graph.release(FALSE, tree.formula) : tree.formula,
      key: wrap(tokens.map(spellingOf).join(' ')),
    };
  }
}
