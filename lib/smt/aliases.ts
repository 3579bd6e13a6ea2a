// Each solver has built-in symbols beyond the standard's, and refuses a file that declares one,
// such as `rem` or `List`. The file's own symbol then goes to the solver under another name.

import type { Tokens } from './tokens.js';

/** No file may declare these, and splitting relies on their meaning. */
const RESERVED = new Set([
  ...['Bool', 'true', 'false', 'not', '=>', 'and', 'or', 'xor', '=', 'distinct', 'ite'],
  ...['!', '_', 'as', 'let', 'exists', 'forall', 'match', 'par'],
]);

/** The tokens of the names that a command declares. */
function declaredBy(command: number, tokens: Tokens): number[] {
  const [, first, second] = tokens.itemsOf(command);
  const kind = tokens.at(command + 1);
  if (first === undefined || kind === 'assert') return [];
  const nameOf = (item: number) => (tokens.isList(item) ? item + 1 : item);
  const names = tokens.isList(first) ? tokens.itemsOf(first).map(nameOf) : [first];
  if (second === undefined || !kind.startsWith('declare-datatype')) return names;
  const datatypes = kind === 'declare-datatype' ? [second] : tokens.itemsOf(second);
  const constructors = datatypes.flatMap((datatype) => {
    const items = tokens.itemsOf(datatype);
    const [, , body] = items;
    return tokens.at(datatype + 1) === 'par' && body !== undefined ? tokens.itemsOf(body) : items;
  });
  const parts = constructors.flatMap((item) => (tokens.isList(item) ? tokens.itemsOf(item) : item));
  return [...names, ...parts.map(nameOf)];
}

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
