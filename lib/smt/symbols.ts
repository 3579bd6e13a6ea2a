import { describe } from '../errors.js';
import { kindOf } from './commands.js';
import { unquote } from './sexp.js';
import { TOKENS_PER_PAUSE, type Tokens } from './tokens.js';

/** A `:named` attribute. It both names a term and defines a symbol that stands for it. */
interface Label {
  name: string;
  command: number;
}

/** What one pass over the kept commands shows about their symbols. */
export class Symbols {
  /** The tokens of `:named` attributes, and of annotations that have no other. */
  readonly hidden = new Set<number>();
  /** Whether some term may be beyond a solver once it is negated. */
  hasQuantifiers = false;
  /** Whether some term is about strings, sequences or regular expressions. */
  hasStrings = false;
  /** By the first token of their annotation. */
  readonly #labels = new Map<number, Label>();
  readonly #names = new Set<string>();
  /** Every atom but the names of labels. */
  readonly #used = new Set<string>();
  /** The same as they were written, so that each is checked once. */
  readonly #checked = new Set<string>();

  private constructor(private readonly tokens: Tokens) {}

  /** Throws for a bad atom or a bad label. */
  static async of(tokens: Tokens, commands: number[], pause: () => Promise<void>) {
    const symbols = new Symbols(tokens);
    let steps = 0;
    for (const command of commands) {
      const isAssertion = kindOf(command, tokens) !== 'declaration';
      for (let token = command, end = tokens.after(command); token < end; token++) {
        if (++steps % TOKENS_PER_PAUSE === 0) await pause();
        if (!tokens.isList(token)) symbols.#addAtom(token);
        else if (isAssertion && tokens.at(token + 1) === '!') symbols.#addLabels(token, command);
      }
    }
    return symbols;
  }

  /** The name that an annotation gives its term. */
  nameAt(annotation: number): string | undefined {
    return this.#labels.get(annotation)?.name;
  }

  /** The assertions with a label that some term refers to. */
  definingCommands(): Set<number> {
    const labels = [...this.#labels.values()];
    return new Set(labels.filter(({ name }) => this.#used.has(name)).map(({ command }) => command));
  }

  isUsed(name: string): boolean {
    return this.#used.has(name);
  }

  /** No symbol of the file starts with it. */
  freshPrefix(): string {
    const taken = new Set<string>();
    for (const set of [this.#used, this.#names]) {
      for (const symbol of set) if (symbol.startsWith('s')) taken.add(symbol.split('!')[0] ?? '');
    }
    let stem = 's';
    for (let count = 0; taken.has(stem); count++) stem = `s${count}`;
    return `${stem}!`;
  }

  #addAtom(token: number): void {
    const atom = this.tokens.at(token);
    if (atom === ')' || this.#checked.has(atom)) return;
    this.tokens.check(token);
    const symbol = unquote(atom);
    // Numbers are no symbols, and there can be very many.
    if (this.hidden.has(token) || /^[\d#"]/.test(atom)) return;
    this.#checked.add(atom);
    this.#used.add(symbol);
    this.hasQuantifiers ||= /^(?:forall|exists|lambda|define-funs?-rec)$/.test(symbol);
    this.hasStrings ||= /^(?:str|seq|re)\./.test(symbol);
  }

  #addLabels(annotation: number, command: number): void {
    const tokens: Tokens = this.tokens;
    const [, , ...attributes] = tokens.itemsOf(annotation);
    let others = attributes.length;
    for (const [place, keyword] of attributes.entries()) {
      if (tokens.at(keyword) !== ':named') continue;
      const symbol = attributes[place + 1];
      if (symbol === undefined || /^[(":]/.test(tokens.at(symbol))) {
        tokens.fail(keyword, ':named takes a symbol');
      }
      const name = tokens.symbolAt(symbol);
      if (this.#names.has(name)) tokens.fail(symbol, `the name ${describe(name)} is given twice`);
      this.#names.add(name);
      this.#labels.set(this.#labels.has(annotation) ? keyword : annotation, { name, command });
      this.hidden.add(keyword).add(symbol);
      others -= 2;
    }
    if (others > 0 || attributes.length === 0) return;
    this.hidden.add(annotation).add(annotation + 1);
    this.hidden.add(tokens.after(annotation) - 1);
  }
}
