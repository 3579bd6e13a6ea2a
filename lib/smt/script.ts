// The problem that an SMT-LIB script poses. Its commands are data: only declarations and terms
// reach a solver.

import { MuskitError } from '../errors.js';
import { kindOf, refuse, softAttributesOf, termsOf } from './commands.js';
import { AssertionStack } from './stack.js';
import { TOKENS_PER_PAUSE, type Tokens } from './tokens.js';

/** Options about output, which nobody will miss. */
const QUIET_OPTIONS = /^:(?:produce-.*|print-success|interactive-mode|incremental|verbosity)$/;

/** All numbers are tokens. */
export interface Script {
  /** The logic's name. */
  logic?: number;
  /** The declarations, definitions and assertions in force, in order; then a check that assumes. */
  commands: number[];
  /** Whether some terms are soft or assumed. They are then the constraints, and `assert` is hard. */
  hasSoftTerms: boolean;
  asksForCore: boolean;
  warnings: string[];
}

interface Outline {
  /** Those before `exit`. */
  commands: number[];
  checks: number[];
  /** Without scopes, soft terms and assumptions, all assertions are one problem. */
  isPlain: boolean;
  asksForCore: boolean;
  /** An `exit` that is not the last command. */
  earlyExit?: number;
}

async function outlineOf(tokens: Tokens, pause: () => Promise<void>): Promise<Outline> {
  const outline: Outline = { commands: [], checks: [], isPlain: true, asksForCore: false };
  for (let command = 0; command < tokens.count; command = tokens.after(command)) {
    const [kind, name] = [kindOf(command, tokens), tokens.at(command + 1)];
    if (kind === 'exit') {
      return tokens.after(command) < tokens.count ? { ...outline, earlyExit: command } : outline;
    }
    if (outline.commands.push(command) % TOKENS_PER_PAUSE === 0) await pause();
    if (kind === 'check') outline.checks.push(command);
    const assumes = kind === 'check' && termsOf(command, tokens).length > 0;
    if (assumes || kind === 'scoping' || name === 'assert-soft') outline.isPlain = false;
    if (name === 'get-unsat-core') outline.asksForCore = true;
  }
  return outline;
}

/** The problem at the `check`th check-sat. By default it is the last, or all of a plain script. */
export async function scriptOf(
  tokens: Tokens,
  check: number | undefined,
  pause: () => Promise<void>,
): Promise<Script> {
  const { commands, checks, isPlain, asksForCore, earlyExit } = await outlineOf(tokens, pause);
  const chosen = check === undefined ? (isPlain ? undefined : checks.at(-1)) : checks[check - 1];
  if (check !== undefined && chosen === undefined) {
    const message = `${tokens.file}: there is no check-sat ${check}, as the script has ${checks.length}`;
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }

  const reader = new ScriptReader(tokens);
  for (const [place, command] of commands.entries()) {
    if (command === chosen) break;
    if ((place + 1) % TOKENS_PER_PAUSE === 0) await pause();
    reader.take(command);
    if (
      chosen === undefined &&
      command > (checks[0] ?? Infinity) &&
      tokens.at(command + 1) === 'assert'
    ) {
      reader.warn(command, 'assertions follow a check-sat; all are taken together');
    }
  }
  if (check === undefined && chosen !== undefined && checks.length > 1) {
    reader.warn(
      chosen,
      `the problem is that of the last of ${checks.length} check-sat commands; --check N takes another`,
    );
  }
  if (earlyExit !== undefined) reader.warn(earlyExit, 'what follows (exit) is ignored');
  return { ...reader.scriptAt(chosen), asksForCore };
}

class ScriptReader {
  readonly #stack: AssertionStack;
  #logic?: number;
  /** By their reasons, each of which is given once. */
  readonly #warnings = new Map<string, string>();

  constructor(private readonly tokens: Tokens) {
    this.#stack = new AssertionStack(tokens);
  }

  take(command: number): void {
    const tokens: Tokens = this.tokens;
    const kind = kindOf(command, tokens) ?? refuse(command, tokens);
    const name = tokens.at(command + 1);
    if (name === 'assert' && tokens.itemsOf(command).length !== 2) {
      tokens.fail(command, 'assert takes exactly one term');
    }
    if (kind === 'assertion' || kind === 'declaration') this.#stack.add(command);
    if (kind === 'scoping') this.#stack.change(command);
    if (name === 'reset') this.#logic = undefined;
    if (kind === 'setting') this.#takeSetting(command);
    if (kind === 'objective')
      this.warn(command, 'objectives are ignored, as they constrain nothing');
    if (kind === 'model') this.warn(command, 'model-add and model-del are ignored');
  }

  warn(token: number, reason: string): void {
    if (this.#warnings.has(reason)) return;
    this.#warnings.set(reason, `${this.tokens.file}:${this.tokens.placeOf(token).line}: ${reason}`);
  }

  scriptAt(check: number | undefined): Omit<Script, 'asksForCore'> {
    const { tokens } = this;
    const { commands } = this.#stack;
    const soft = commands.filter((command) => tokens.at(command + 1) === 'assert-soft');
    const ids = soft.map((command) => softAttributesOf(command, tokens).id);
    const stranger = soft.find((_, place) => ids[place] !== ids[0]);
    if (stranger !== undefined) this.warn(stranger, 'the weights of every :id are added up');
    const assumes = check !== undefined && termsOf(check, tokens).length > 0;
    if (assumes) commands.push(check);
    const hasSoftTerms = assumes || soft.length > 0;
    return { logic: this.#logic, commands, hasSoftTerms, warnings: [...this.#warnings.values()] };
  }

  #takeSetting(command: number): void {
    const tokens: Tokens = this.tokens;
    const [head = 0, argument, value] = tokens.itemsOf(command);
    if (tokens.at(head) === 'set-logic') {
      if (argument === undefined || !/^\w+$/.test(tokens.symbolAt(argument))) {
        tokens.fail(command, 'set-logic takes the name of a logic');
      }
      this.#logic ??= argument;
    } else if (/^:global-decl(?:aration)?s$/.test(tokens.at(argument ?? head))) {
      this.#stack.hasGlobalDeclarations = tokens.at(value ?? head) === 'true';
    } else if (!QUIET_OPTIONS.test(tokens.at(argument ?? head))) {
      this.warn(command, 'options in the file are not passed to the solver');
    }
  }
}
