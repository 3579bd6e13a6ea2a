// The commands of an SMT-LIB file. They are data: only declarations and terms reach a solver.

import { describe } from '../errors.js';
import { TOKENS_PER_PAUSE, type Tokens } from './tokens.js';

const DECLARATIONS = new Set([
  ...['declare-const', 'declare-fun', 'declare-sort', 'declare-datatype', 'declare-datatypes'],
  ...['define-const', 'define-fun', 'define-fun-rec', 'define-funs-rec', 'define-sort'],
]);
const SCOPING = new Set(['push', 'pop', 'reset', 'reset-assertions']);
/** They ask or print, and leave the assertions as they are. */
const QUESTIONS = /^(?:get-.*|set-info|echo|eval|display|simplify|labels)$/;
/** Options about output, which nobody will miss. */
const QUIET_OPTIONS = /^:(?:produce-.*|print-success|interactive-mode|incremental|verbosity)$/;

/** All numbers are tokens. */
export interface Script {
  /** The logic's name. */
  logic?: number;
  /** The declarations, definitions and assertions, in order. */
  commands: number[];
  warnings: string[];
}

export async function scriptOf(tokens: Tokens, pause: () => Promise<void>): Promise<Script> {
  const script: Script = { commands: [], warnings: [] };
  const warned = new Set<string>();
  const warn = (token: number, text: string) => {
    if (warned.has(text)) return;
    warned.add(text);
    script.warnings.push(`${tokens.file}:${tokens.placeOf(token).line}: ${text}`);
  };

  let wasChecked = false;
  for (let command = 0, steps = 0; command < tokens.count; command = tokens.after(command)) {
    if (++steps % TOKENS_PER_PAUSE === 0) await pause();
    const [head, argument, extra] = tokens.itemsOf(command);
    if (head === undefined || tokens.isList(head)) {
      tokens.fail(command, `expected a command, found ${describe(tokens.sourceOf(command))}`);
    }
    const name = tokens.at(head);
    if (name === 'exit') {
      if (tokens.after(command) < tokens.count) warn(command, 'what follows (exit) is ignored');
      break;
    } else if (name === 'assert') {
      if (argument === undefined || extra !== undefined) {
        tokens.fail(command, 'assert takes exactly one term');
      }
      if (wasChecked) warn(command, 'assertions follow a check-sat; all are taken together');
      script.commands.push(command);
    } else if (DECLARATIONS.has(name)) {
      script.commands.push(command);
    } else if (name === 'set-logic') {
      if (argument === undefined || !/^\w+$/.test(tokens.symbolAt(argument))) {
        tokens.fail(command, 'set-logic takes the name of a logic');
      }
      script.logic ??= argument;
    } else if (name === 'set-option') {
      if (QUIET_OPTIONS.test(tokens.at(argument ?? head))) continue;
      warn(command, 'options in the file are not passed to the solver');
    } else if (isPlainCheck(tokens, name, argument)) {
      wasChecked = true;
    } else if (!QUESTIONS.test(name)) {
      tokens.fail(command, refusalOf(name));
    }
  }
  return script;
}

function isPlainCheck(tokens: Tokens, name: string, argument?: number): boolean {
  if (name !== 'check-sat' && name !== 'check-sat-assuming') return name === 'check-sat-using';
  return argument === undefined || tokens.print(argument) === '()';
}

function refusalOf(name: string): string {
  if (SCOPING.has(name)) {
    return `a script with ${name} holds several problems; save the assertions of one as a file`;
  }
  if (name.startsWith('check-sat')) {
    return `${name} with assumptions is not supported; assert each of them instead`;
  }
  return `the command ${describe(name)} is not supported`;
}
