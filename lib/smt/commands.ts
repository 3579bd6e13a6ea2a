// The kinds of SMT-LIB commands, and their parts.

import { describe } from '../errors.js';
import type { Tokens } from './tokens.js';

const KINDS = {
  declaration: [
    ...['declare-const', 'declare-fun', 'declare-sort', 'declare-datatype', 'declare-datatypes'],
    ...['define-const', 'define-fun', 'define-fun-rec', 'define-funs-rec', 'define-sort'],
    ...['declare-codatatypes', 'declare-heap', 'declare-pool'],
  ],
  assertion: ['assert', 'assert-soft'],
  check: ['check-sat', 'check-sat-assuming', 'check-sat-using'],
  scoping: ['push', 'pop', 'reset', 'reset-assertions'],
  setting: ['set-logic', 'set-option'],
  objective: ['minimize', 'maximize'],
  model: ['model-add', 'model-del'],
  /** They ask or print, and leave the assertions as they are. So does every `get-`. */
  question: ['set-info', 'echo', 'eval', 'display', 'simplify', 'labels'],
  exit: ['exit'],
};

type Kind = keyof typeof KINDS;

const KIND_BY_NAME = new Map(
  Object.entries(KINDS).flatMap(([kind, names]) => names.map((name) => [name, kind as Kind])),
);

/** Nothing for what is no command that muskit knows. */
export function kindOf(command: number, tokens: Tokens): Kind | undefined {
  const name = tokens.isList(command) ? tokens.at(command + 1) : '';
  return name.startsWith('get-') ? 'question' : KIND_BY_NAME.get(name);
}

export function refuse(command: number, tokens: Tokens): never {
  const [head] = tokens.itemsOf(command);
  return tokens.fail(
    command,
    head === undefined || tokens.isList(head)
      ? `expected a command, found ${describe(tokens.sourceOf(command))}`
      : `the command ${describe(tokens.at(head))} is not supported`,
  );
}

/** What a command asserts or assumes. Z3 takes assumptions after a plain `check-sat` too. */
export function termsOf(command: number, tokens: Tokens): number[] {
  const name = tokens.at(command + 1);
  if (name === 'assert' || name === 'assert-soft') return [command + 2];
  if (name !== 'check-sat' && name !== 'check-sat-assuming') return [];
  const items = tokens.itemsOf(command).slice(1);
  const [list] = items;
  if (list === undefined || (tokens.at(list + 1) === ')' && tokens.isList(list))) return [];
  if (name === 'check-sat') return items;
  if (items.length === 1 && tokens.isList(list)) return tokens.itemsOf(list);
  return tokens.fail(command, 'check-sat-assuming takes one list of literals');
}

/** The `:weight` and the `:id` of an `assert-soft`. */
export function softAttributesOf(command: number, tokens: Tokens): { weight: number; id?: string } {
  const [, term, ...rest] = tokens.itemsOf(command);
  if (term === undefined) tokens.fail(command, 'assert-soft takes a term');
  const attributes: { weight: number; id?: string } = { weight: 1 };
  for (let place = 0; place < rest.length; place += 2) {
    const [keyword = 0, value] = rest.slice(place);
    if (value === undefined || !/^:(?:d?weight|id)$/.test(tokens.at(keyword))) {
      tokens.fail(
        keyword,
        'after its term, assert-soft takes only :weight and :id, each with a value',
      );
    }
    const text = tokens.print(value);
    if (tokens.at(keyword) === ':id') attributes.id = text;
    else if (/^\d{1,15}(?:\.0+)?$/.test(text)) attributes.weight = Number(text);
    else
      tokens.fail(
        value,
        `a weight must be a whole number from 0, not ${describe(text)}; scale them all`,
      );
  }
  return attributes;
}

/** The tokens of the names that a command declares. */
export function declaredBy(command: number, tokens: Tokens): number[] {
  const [, first, second] = tokens.itemsOf(command);
  const kind = tokens.at(command + 1);
  if (first === undefined || kindOf(command, tokens) !== 'declaration') return [];
  const nameOf = (item: number) => (tokens.isList(item) ? item + 1 : item);
  const names = tokens.isList(first) ? tokens.itemsOf(first).map(nameOf) : [first];
  if (second === undefined || !kind.includes('datatype')) return names;
  const datatypes = kind === 'declare-datatype' ? [second] : tokens.itemsOf(second);
  const constructors = datatypes.flatMap((datatype) => {
    const items = tokens.itemsOf(datatype);
    const [, , body] = items;
    return tokens.at(datatype + 1) === 'par' && body !== undefined ? tokens.itemsOf(body) : items;
  });
  const parts = constructors.flatMap((item) => (tokens.isList(item) ? tokens.itemsOf(item) : item));
  return [...names, ...parts.map(nameOf)];
}

/** Whether it is a list of `(name something)`, as bindings and parameters are. */
export function arePairs(list: number, tokens: Tokens): boolean {
  const isPair = (pair: number) => tokens.itemsOf(pair).length === 2 && !tokens.isList(pair + 1);
  return tokens.isList(list) && tokens.itemsOf(list).every(isPair);
}
