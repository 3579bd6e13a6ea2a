// Each solver has built-in symbols beyond the standard's, and refuses a file that declares one,
// such as `rem` or `List`. The file's own symbol then goes to the solver under another name.

import { declaredBy } from './commands.js';
import type { Tokens } from './tokens.js';

/** No file may declare these, and splitting relies on their meaning. */
const RESERVED = new Set([
  ...['Bool', 'true', 'false', 'not', '=>', 'and', 'or', 'xor', '=', 'distinct', 'ite'],
  ...['!', '_', 'as', 'let', 'exists', 'forall', 'match', 'par'],
]);

export class Aliases {
  /** For each name: the token that declares it, and the first that can refer to that. */
  readonly #scopes = new Map<string, { declaration: number; start: number }>();
  readonly #prefix: string;

  /** No symbol of the file starts with `prefix`. */
  constructor(
    private readonly tokens: Tokens,
    private readonly commands: readonly number[],
    prefix: string,
  ) {
    this.#prefix = `${prefix}own!`;
  }

  /** Renames what a refused command declares. False if that leaves all as it was. */
  addFor(refused: number, reason: string): boolean {
    const { tokens } = this;
    if (!this.commands.includes(refused)) return false;
    const declared = declaredBy(refused, tokens).map((token) => tokens.symbolAt(token));
    // Most messages tell which of several names is at fault.
    const words = new Set(this.restore(reason).split(/[\s'`|]+/));
    const blamed = declared.filter((name) => words.has(name));
    const names = new Set(blamed.length > 0 ? blamed : declared);
    const { size } = this.#scopes;
    // From the first declaration on, so that a name which is declared twice is still refused.
    for (const command of this.commands) {
      const isRecursive = /-rec$|datatype/.test(tokens.at(command + 1));
      for (const declaration of declaredBy(command, tokens)) {
        const name = tokens.symbolAt(declaration);
        if (!names.has(name) || RESERVED.has(name) || this.#scopes.has(name)) continue;
        if (/^[\d#":()]/.test(tokens.at(declaration))) continue;
        const start = isRecursive ? command + 2 : tokens.after(command);
        this.#scopes.set(name, { declaration, start });
      }
    }
    return this.#scopes.size > size;
  }

  /** For another solver, which has other symbols built in. */
  clear(): void {
    this.#scopes.clear();
  }

  /** A token as the solver is to see it. */
  readonly spell = (token: number): string => {
    const { tokens } = this;
    if (this.#scopes.size === 0) return tokens.at(token);
    const symbol = tokens.symbolAt(token);
    // A constructor `c` comes with the tester `is-c`.
    const name = this.#scopes.has(symbol) ? symbol : symbol.replace(/^is-/, '');
    const scope = this.#scopes.get(name);
    const isOwn = scope && (token === scope.declaration || token >= scope.start);
    // What follows an underscore, as in `(_ extract 1 0)`, is always built in.
    if (!isOwn || tokens.at(token - 1) === '_') return tokens.at(token);
    return `|${name === symbol ? '' : 'is-'}${this.#prefix}${name}|`;
  };

  /** A solver's message with the file's own names. */
  restore(message: string): string {
    return message.replaceAll(this.#prefix, '');
  }
}
