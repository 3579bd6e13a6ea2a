import { MuskitError } from '../errors.js';
import { LONGEST_TEXT } from '../input/text.js';
import type { Subset } from '../subsets/sets.js';
import type { ConstraintSource } from '../subsets/text-problem.js';
import { Aliases } from './aliases.js';
import { kindOf, softAttributesOf, termsOf } from './commands.js';
import { conjoin, inlined, pieceOf, type Conjunct } from './conjuncts.js';
import type { Command } from './connection.js';
import type { Script } from './script.js';
import type { Symbols } from './symbols.js';
import type { Spelling, Tokens } from './tokens.js';

/** The constraints of an SMT-LIB file, and the commands that put any of them to a solver. */
export class SmtProblem {
  readonly warnings: string[];
  /** For symbols of our own. */
  readonly prefix: string;
  /** Nothing stands for every theory. HORN does too: Spacer takes no assumptions. */
  readonly logic?: string;
  readonly aliases: Aliases;
  readonly #defining: Set<number>;
  /** Constraints after the file's own: the token that declares a constant, and its sign. */
  readonly #literals: { token: number; isTrue: boolean }[] = [];

  constructor(
    protected readonly tokens: Tokens,
    private readonly script: Script,
    readonly symbols: Symbols,
    private readonly conjuncts: Conjunct[],
  ) {
    this.warnings = script.warnings;
    this.prefix = symbols.freshPrefix();
    this.aliases = new Aliases(tokens, script.commands, this.prefix);
    const logic = script.logic === undefined ? undefined : tokens.symbolAt(script.logic);
    this.logic = logic === 'HORN' ? undefined : logic;
    this.#defining = symbols.definingCommands();
  }

  get size(): number {
    return this.conjuncts.length + this.#literals.length;
  }

  /** Each part of a soft assertion has the weight of the whole. */
  get weights(): Float64Array | undefined {
    const { tokens } = this;
    if (!this.script.hasSoftTerms) return undefined;
    return Float64Array.from(this.conjuncts, ({ command }) =>
      tokens.at(command + 1) === 'assert-soft' ? softAttributesOf(command, tokens).weight : 1,
    );
  }

  get variables(): string[] {
    return this.constants().flatMap(({ name, isBoolean }) => (isBoolean ? name : []));
  }

  /** The declared constants. `term` is how a solver knows each. */
  constants(): { token: number; name: string; term: string; isBoolean: boolean }[] {
    const { tokens } = this;
    return this.script.commands.flatMap((command) => {
      const kind = tokens.at(command + 1);
      if (kind !== 'declare-const' && kind !== 'declare-fun') return [];
      const [, token, ...rest] = tokens.itemsOf(command);
      const signature = rest.map((item) => tokens.print(item));
      if (token === undefined || (kind === 'declare-fun' && signature[0] !== '()')) return [];
      const [name, term] = [tokens.symbolAt(token), this.aliases.spell(token)];
      return { token, name, term, isBoolean: signature.at(-1) === 'Bool' };
    });
  }

  addLiterals(literals: Int32Array): void {
    const booleans =
      literals.length > 0 ? this.constants().filter(({ isBoolean }) => isBoolean) : [];
    for (const literal of literals) {
      const { token = 0 } = booleans[Math.abs(literal) - 1] ?? {};
      this.#literals.push({ token, isTrue: literal > 0 });
    }
  }

  sourceOf(index: number): ConstraintSource {
    const { tokens } = this;
    const conjunct = this.#at(index);
    const { token, name } = conjunct;
    const term = this.symbols.nameAt(token) === undefined ? token : token + 2;
    const { line, column } = tokens.placeOf(term);
    const text = this.#textOf(conjunct, term);
    return name === undefined ? { line, column, text } : { line, column, text, name };
  }

  /** The constraint's own tokens, as a guess at what it costs a solver. */
  lengthOf(index: number): number {
    if (this.#literalAt(index)) return 1;
    const { token } = this.#at(index);
    return this.tokens.after(token) - token;
  }

  keyOf(index: number): string {
    const literal = this.#literalAt(index);
    if (literal) return ` ${literal}`;
    const { term, text } = pieceOf(this.#at(index), this.tokens, (token) => this.#print(token));
    return `${term.needs.map(({ token }) => token).join()} ${text}`;
  }

  /** What a solver needs for every subset. */
  declarations(): Command[] {
    return this.#declarations(this.aliases.spell);
  }

  /** Asserts `wrap` of each constraint. Those that share bindings go into one command. */
  *assertions(indices: Subset, wrap: (term: string, place: number) => string): Generator<Command> {
    const print = (token: number) => this.#print(token, this.aliases.spell);
    let pieces = [];
    for (const [place, index] of indices.entries()) {
      const literal = this.#literalAt(index, this.aliases.spell);
      if (literal) {
        yield { text: `(assert ${wrap(literal, place)})` };
        continue;
      }
      const conjunct = this.#at(index);
      const { term, text } = pieceOf(conjunct, this.tokens, print);
      pieces.push({ term, text: wrap(text, place) });
      if (this.conjuncts[indices[place + 1] ?? -1]?.command === conjunct.command) continue;
      const origin = pieces.length === 1 ? conjunct.token : conjunct.command;
      yield { text: `(assert ${conjoin(pieces, this.tokens, print)})`, origin };
      pieces = [];
    }
  }

  /** The constraints that came from the assertion with this origin, if it is one's. */
  partsOf(origin: number | undefined): number[] {
    return this.conjuncts.flatMap(({ command }, index) => (command === origin ? index : []));
  }

  /** Throws the solver's complaint about a command. Only the logic has no origin. */
  fail(origin: number | undefined, reason: string): never {
    const message = `the solver says: ${this.aliases.restore(reason)}`;
    return this.tokens.fail(origin ?? this.script.logic ?? 0, message);
  }

  write(indices: Subset, note?: string): string {
    const taken = new Set<string>();
    const print = (token: number) => this.#print(token);
    let length = 0;
    const assertions = Array.from(indices, (index) => {
      const literal = this.#literalAt(index);
      if (literal) return `(assert ${literal})`;
      const conjunct = this.#at(index);
      const term = conjoin([pieceOf(conjunct, this.tokens, print)], this.tokens, print);
      // Each assertion repeats the bindings that it needs, so the file can far outgrow its source.
      if ((length += term.length) > LONGEST_TEXT) {
        const message = `${this.tokens.file}: the set would take over ${LONGEST_TEXT} characters`;
        throw new MuskitError('ERR_MUSKIT_LIMIT', message);
      }
      const { name, command } = conjunct;
      if (name === undefined) return `(assert ${term})`;
      if (this.#defining.has(command) || this.symbols.isUsed(name) || taken.has(name)) {
        return `(assert ${term}) ; ${name.replace(/\s/g, ' ')}`;
      }
      taken.add(name);
      return `(assert (! ${term} :named |${name}|))`;
    });
    const lines = [
      ...(note === undefined ? [] : [`; ${note}`]),
      `(set-logic ${this.logic ?? 'ALL'})`,
      ...this.#declarations().map(({ text }) => text),
      ...assertions,
      '(check-sat)',
    ];
    return `${lines.join('\n')}\n`;
  }

  /** As it was written, unless a deep split has taken it out of what gives it its meaning. */
  #textOf(conjunct: Conjunct, term: number): string {
    const { tokens } = this;
    const { isDeep, isNegated, call, needs } = conjunct;
    if (call) return pieceOf(conjunct, tokens, (token) => this.#print(token)).text;
    const text =
      (isDeep && needs.length > 0 ? inlined(conjunct, tokens) : undefined) ?? tokens.sourceOf(term);
    return isNegated ? `(not ${text})` : text;
  }

  /** The term of a constraint that is a literal. */
  #literalAt(index: number, spell?: Spelling): string | undefined {
    const literal = this.#literals[index - this.conjuncts.length];
    const name = literal && this.tokens.print(literal.token, undefined, spell);
    return !literal || literal.isTrue ? name : `(not ${name ?? ''})`;
  }

  #at(index: number): Conjunct {
    return this.conjuncts[index] as Conjunct;
  }

  /**
   * With the hard assertions. A label that terms refer to must be defined even without its
   * assertion, so that assertion is also stated here, in a way that demands nothing.
   */
  #declarations(spell?: Spelling): Command[] {
    const { tokens, script } = this;
    const print = (token: number) => tokens.print(token, undefined, spell);
    return script.commands.flatMap((origin) => {
      if (kindOf(origin, tokens) === 'declaration') return { text: print(origin), origin };
      const labelled = this.#defining.has(origin) ? termsOf(origin, tokens) : [];
      const terms = labelled.map((term) => `(or true ${print(term)})`);
      const isHard = script.hasSoftTerms && tokens.at(origin + 1) === 'assert';
      if (isHard) terms.push(this.#print(origin + 2, spell));
      return terms.map((term) => ({ text: `(assert ${term})`, origin }));
    });
  }

  /** Without the labels. */
  #print(token: number, spell?: Spelling): string {
    return this.tokens.print(token, this.symbols.hidden, spell);
  }
}
