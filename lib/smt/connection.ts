import { MuskitError } from '../errors.js';
import { openEmbedded } from './embedded.js';
import type { SmtSolver } from './find-solver.js';
import { openSolvers } from './open-solvers.js';
import { openPiped } from './piped.js';
import type { Transport } from './transport.js';

/** Text for the solver: any number of whole commands. */
export interface Command {
  text: string;
  /** The sender's own mark, to recognise it by in an error. */
  origin?: number;
}

/** The solver refused a command. */
export class SmtCommandError extends MuskitError {
  override name = 'SmtCommandError';

  constructor(
    /** The solver's own words. */
    readonly reason: string,
    readonly command: Command,
  ) {
    const { text } = command;
    const shown = text.length > 200 ? `${text.slice(0, 200)}...` : text;
    super('ERR_MUSKIT_SOLVER', `The SMT solver refused ${shown}: ${reason}`);
  }
}

/** Echoed after each command, to tell whose output is whose. No input can guess it. */
const MARK = `end${Math.random().toString(36).slice(2)}`;
const ECHO = `\n(echo "${MARK}")\n`;
/** Some solvers echo the quotes too. */
const ECHOED = new RegExp(`"?${MARK}"?\\r?\\n`);
const REFUSAL = /^(?:\(error\s+"([^]*?)(?:"\s*\)\s*$|(?![^]))|unsupported\s*$)/m;
/** A place in the stream that we sent, which means nothing to the reader of a message. */
const PLACE = /^(?:line \d+ column \d+|Parse Error: <[^>]*>:\d+\.\d+): /;

function refusalOf(output: string, command: Command | undefined): SmtCommandError | undefined {
  const match = output === '' ? null : REFUSAL.exec(output);
  if (!match || !command) return undefined;
  // cvc5 goes on to draw the line.
  const [words = 'unsupported'] = match[1]?.replace(PLACE, '').split('\n\n') ?? [];
  return new SmtCommandError(words.trim().replace(/\s*\n\s*/g, ' '), command);
}

interface Exchange {
  commands: readonly Command[];
  answered: number;
  resolve(output: string | undefined): void;
  reject(error: unknown): void;
}

/** One run of a solver: sends it commands in bulk, and matches its output to them. */
export class Connection {
  readonly #transport: Transport;
  #exchange?: Exchange;
  /** Whole lines of output for the command that is being answered, and the unfinished line. */
  #lines = '';
  #tail = '';
  #death?: MuskitError;

  constructor(solver: SmtSolver) {
    const receiver = { onOutput: this.#onOutput, onDeath: this.#onDeath };
    this.#transport = solver.path
      ? openPiped(solver.path, solver, receiver)
      : openEmbedded(receiver);
    openSolvers.add(this.#transport);
  }

  /** The output of the last of one or more commands; nothing if `close` comes first. */
  exchange(commands: readonly Command[]): Promise<string | undefined> {
    if (this.#death) return Promise.reject(this.#death);
    return new Promise((resolve, reject) => {
      this.#exchange = { commands, answered: 0, resolve, reject };
      this.#transport.write(commands.map(({ text }) => text + ECHO).join(''));
    });
  }

  close(): void {
    openSolvers.delete(this.#transport);
    this.#transport.close();
    this.#finish()?.resolve(undefined);
  }

  #finish(): Exchange | undefined {
    const exchange = this.#exchange;
    this.#exchange = undefined;
    return exchange;
  }

  readonly #onOutput = (text: string): void => {
    const cut = text.lastIndexOf('\n') + 1;
    const outputs = cut === 0 ? [] : (this.#tail + text.slice(0, cut)).split(ECHOED);
    this.#tail = cut === 0 ? this.#tail + text : text.slice(cut);
    const rest = outputs.pop() ?? '';
    for (const output of outputs) {
      this.#onAnswer(this.#lines + output);
      this.#lines = '';
    }
    this.#lines += rest;
  };

  #onAnswer(output: string): void {
    const exchange = this.#exchange;
    if (!exchange) return;
    const refusal = refusalOf(output, exchange.commands[exchange.answered++]);
    if (refusal) this.#finish()?.reject(refusal);
    else if (exchange.answered === exchange.commands.length) this.#finish()?.resolve(output);
  }

  readonly #onDeath = (error: MuskitError): void => {
    this.#death = error;
    const exchange = this.#finish();
    // cvc5 exits on its first error.
    const command = exchange?.commands[exchange.answered];
    exchange?.reject(refusalOf(this.#lines + this.#tail, command) ?? error);
  };
}
