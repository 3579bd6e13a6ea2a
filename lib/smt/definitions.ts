import { arePairs, declaredBy } from './commands.js';
import type { Tokens } from './tokens.js';

export interface Definition {
  command: number;
  /** The tokens of their names. */
  parameters: number[];
  body: number;
}

/** The Boolean functions that a script defines without recursion, for a split to look into. */
export class Definitions {
  readonly #byName = new Map<string, Definition | undefined>();
  readonly #globals = new Map<Definition, string[] | undefined>();

  constructor(
    private readonly tokens: Tokens,
    commands: readonly number[],
  ) {
    for (const command of commands) {
      for (const token of declaredBy(command, tokens)) {
        const name = tokens.symbolAt(token);
        // Which of two functions with one name is meant depends on sorts.
        this.#byName.set(name, this.#byName.has(name) ? undefined : this.#definitionAt(command));
      }
    }
  }

  /**
   * The definition that a term uses, if its body means the same in the term's place. It does not
   * if a variable there hides a symbol that the body needs.
   */
  usedBy(term: number, isVariable: (name: string) => boolean): Definition | undefined {
    const { tokens } = this;
    const [head = term, ...given] = tokens.itemsOf(term);
    const name = tokens.symbolAt(head);
    const definition = isVariable(name) ? undefined : this.#byName.get(name);
    if (!definition || tokens.after(definition.command) > term) return undefined;
    if (definition.parameters.length !== given.length) return undefined;
    if (!this.#globals.has(definition)) this.#globals.set(definition, this.#globalsIn(definition));
    return this.#globals.get(definition)?.every((name) => !isVariable(name))
      ? definition
      : undefined;
  }

  #definitionAt(command: number): Definition | undefined {
    const { tokens } = this;
    const items = tokens.itemsOf(command);
    const [list = 0, sort = 0, body = 0] = [items[2], items.at(-2), items.at(-1)];
    if (tokens.at(sort) !== 'Bool') return undefined;
    if (tokens.at(command + 1) === 'define-const' && items.length === 4)
      return { command, parameters: [], body };
    if (tokens.at(command + 1) !== 'define-fun' || items.length !== 5 || !arePairs(list, tokens))
      return undefined;
    return { command, parameters: tokens.itemsOf(list).map((pair) => pair + 1), body };
  }

  /** Nothing if the body has a label, which a copy of it would define again. */
  #globalsIn({ parameters, body }: Definition): string[] | undefined {
    const { tokens } = this;
    const names = new Set<string>();
    for (let token = body; token < tokens.after(body); token++) names.add(tokens.symbolAt(token));
    for (const parameter of parameters) names.delete(tokens.symbolAt(parameter));
    return names.has(':named') ? undefined : [...names].filter((name) => this.#byName.has(name));
  }
}
