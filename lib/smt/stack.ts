import { declaredBy, kindOf } from './commands.js';
import type { Tokens } from './tokens.js';

/** The declarations and assertions that are in force, as `push`, `pop` and the resets leave them. */
export class AssertionStack {
  /** The option that lets declarations outlast their scope. */
  hasGlobalDeclarations = false;
  #commands: number[] = [];
  /** Where the open scopes start. One `push` can open many. */
  #scopes: { start: number; count: number }[] = [];
  /** Declarations before a `reset-assertions`, which Z3 keeps and the standard drops. */
  #leftovers: number[] = [];

  constructor(private readonly tokens: Tokens) {}

  /** In the order of the file. The leftovers stay unless the file declares one of them again. */
  get commands(): number[] {
    return [...this.#keptLeftovers(), ...this.#commands];
  }

  add(command: number): void {
    this.#commands.push(command);
  }

  /** Carries out a `push`, a `pop` or a reset. */
  change(command: number): void {
    const name = this.tokens.at(command + 1);
    if (name === 'push') {
      this.#scopes.push({ start: this.#commands.length, count: this.#countOf(command) });
    } else if (name === 'pop') {
      this.#pop(command);
    } else {
      this.#dropFrom(this.#scopes[0]?.start ?? Infinity);
      this.#leftovers = name === 'reset' ? [] : this.commands.filter(this.#isDeclaration);
      [this.#commands, this.#scopes] = [[], []];
      if (name === 'reset') this.hasGlobalDeclarations = false;
    }
  }

  #pop(command: number): void {
    for (let left = this.#countOf(command); left > 0;) {
      const scope =
        this.#scopes.at(-1) ?? this.tokens.fail(command, 'this pop has no push to undo');
      const closed = Math.min(left, scope.count);
      left -= closed;
      if ((scope.count -= closed) === 0) this.#scopes.pop();
      this.#dropFrom(scope.start);
    }
  }

  #dropFrom(start: number): void {
    const dropped = this.#commands.splice(start);
    if (!this.hasGlobalDeclarations) return;
    for (const command of dropped.filter(this.#isDeclaration)) this.add(command);
  }

  #keptLeftovers(): number[] {
    if (this.#leftovers.length === 0) return [];
    const { tokens } = this;
    const namesOf = (command: number) =>
      declaredBy(command, tokens).map((at) => tokens.symbolAt(at));
    const old = new Set(this.#leftovers.flatMap(namesOf));
    return this.#commands.flatMap(namesOf).some((name) => old.has(name)) ? [] : this.#leftovers;
  }

  #countOf(command: number): number {
    const [head = 0, count, extra] = this.tokens.itemsOf(command);
    if (count === undefined) return 1;
    if (extra === undefined && /^\d{1,15}$/.test(this.tokens.at(count)))
      return Number(this.tokens.at(count));
    return this.tokens.fail(command, `${this.tokens.at(head)} takes a number of scopes`);
  }

  readonly #isDeclaration = (command: number) => kindOf(command, this.tokens) === 'declaration';
}
