// Splits a term at `and`, also under `let`. A deep split also looks through bound variables,
// definitions, annotations and negations.

import { MuskitError } from '../errors.js';
import { firstTimes } from '../subsets/sets.js';
import { arePairs } from './commands.js';
import type { Binding, Call, Conjunct } from './conjuncts.js';
import type { Definitions } from './definitions.js';
import type { Symbols } from './symbols.js';
import { TOKENS_PER_PAUSE, type Tokens } from './tokens.js';

/** Definitions that each use the last one twice have exponentially many parts. */
const MOST_CALLS = 1_000_000;

/** What the names in a term mean. */
interface Place {
  /** For each name, its bindings from the outermost to the one that counts. */
  visible: Map<string, Binding[]>;
  call?: Call;
  /** The parameters of the calls that it lies in. */
  around: ReadonlySet<string>;
  /** Whether a variable has not yet been looked into with this sign. */
  isNew: (key: string) => boolean;
}

interface Visit {
  token: number;
  isNegated: boolean;
  place: Place;
  /** The parts of the innermost named term. */
  owner?: Conjunct[];
}

export class Splitter {
  #conjuncts: Conjunct[] = [];
  #named: { name: string; parts: Conjunct[] }[] = [];
  /** Terms to visit, and what is to be done once the ones above it have been. */
  readonly #waiting: (Visit | (() => void))[] = [];
  /** As in `Place`, for the definitions without parameters. */
  #isNewConstant = firstTimes();
  /** Every name that a `let` has bound so far. A call's body may end up under any of them. */
  readonly #bound = new Set<string>();
  #command = 0;
  #calls = 0;

  /** With `definitions`, the split is deep. */
  constructor(
    private readonly tokens: Tokens,
    private readonly symbols: Symbols,
    private readonly pause: () => Promise<void>,
    private readonly definitions?: Definitions,
  ) {}

  /** The conjuncts of a term, in order. The parts of a term named `n` are `n.1`, `n.2`, … */
  async conjunctsOf({ command, token, name }: Conjunct): Promise<Conjunct[]> {
    [this.#command, this.#conjuncts, this.#named] = [command, [], []];
    this.#isNewConstant = firstTimes();
    this.#bound.clear();
    const place = { visible: new Map(), around: new Set<string>(), isNew: firstTimes() };
    this.#waiting.push({ token, isNegated: false, place, owner: this.#partsOf(name) });
    for (let next, steps = 0; (next = this.#waiting.pop());) {
      if (++steps % (TOKENS_PER_PAUSE >> 3) === 0) await this.pause();
      if (typeof next === 'function') next();
      else if (!this.#cut(next) && !this.#cutDeep(next)) this.#keep(next);
    }
    for (const { name, parts } of this.#named) {
      for (const [place, part] of parts.entries()) {
        part.name = parts.length === 1 ? name : `${name}.${place + 1}`;
      }
    }
    return this.#conjuncts;
  }

  #partsOf(name: string | undefined): Conjunct[] | undefined {
    if (name === undefined) return undefined;
    const parts: Conjunct[] = [];
    this.#named.push({ name, parts });
    return parts;
  }

  #keep({ token, isNegated, place, owner }: Visit): void {
    const needs = this.#needsOf(token, place);
    const conjunct = {
      token,
      needs,
      command: this.#command,
      isNegated,
      call: place.call,
      isDeep: !!this.definitions,
    };
    this.#conjuncts.push(conjunct);
    owner?.push(conjunct);
  }

  /** These two return whether the term was taken apart. */
  #cut(visit: Visit): boolean {
    const { tokens } = this;
    const [head, ...rest] = tokens.itemsOf(visit.token);
    if (head === undefined) return false;
    const [first = -1, second = -1] = rest;
    const name = this.symbols.nameAt(visit.token);
    if (tokens.at(head) === (visit.isNegated ? 'or' : 'and') && rest.length > 0) {
      for (const token of rest.reverse()) this.#waiting.push({ ...visit, token });
    } else if (
      tokens.at(head) === 'let' &&
      rest.length === 2 &&
      arePairs(first, tokens) &&
      tokens.itemsOf(first).length > 0
    ) {
      this.#enterLet(visit.token, visit.place);
      this.#waiting.push({ ...visit, token: second });
    } else if (name !== undefined) {
      this.#waiting.push({ ...visit, token: first, owner: this.#partsOf(name) });
    } else {
      return false;
    }
    return true;
  }

  #cutDeep(visit: Visit): boolean {
    if (!this.definitions) return false;
    const [head, ...rest] = this.tokens.itemsOf(visit.token);
    const operator = head === undefined ? '' : this.tokens.at(head);
    const [first] = rest;
    if (first === undefined) return this.#enterVariable(visit) || this.#enterCall(visit);
    if (operator === 'not' && rest.length === 1) {
      this.#waiting.push({ ...visit, token: first, isNegated: !visit.isNegated });
    } else if (operator === '!') {
      this.#waiting.push({ ...visit, token: first });
    } else if (operator === '=>' && visit.isNegated && rest.length > 1) {
      for (const [fromLast, token] of rest.reverse().entries()) {
        this.#waiting.push({ ...visit, token, isNegated: fromLast === 0 });
      }
    } else {
      return this.#enterCall(visit);
    }
    return true;
  }

  #enterLet(scope: number, place: Place): void {
    const { tokens } = this;
    const pairs = tokens.itemsOf(scope + 2);
    const bindings = pairs.map((token) => ({
      token,
      needs: this.#needsOf(token + 2, place),
      scope,
    }));
    const stacks = bindings.map((binding) => {
      const name = tokens.symbolAt(binding.token + 1);
      const stack = place.visible.get(name) ?? [];
      place.visible.set(name, stack);
      this.#bound.add(name);
      stack.push(binding);
      return stack;
    });
    this.#waiting.push(() => {
      for (const stack of stacks) stack.pop();
    });
  }

  #enterVariable(visit: Visit): boolean {
    const { tokens } = this;
    const { place } = visit;
    const binding = place.visible.get(tokens.symbolAt(visit.token))?.at(-1);
    if (!binding || tokens.isList(visit.token)) return false;
    if (!place.isNew([binding.token, visit.isNegated].join())) return true;
    const visible = new Map(binding.needs.map((need) => [tokens.symbolAt(need.token + 1), [need]]));
    this.#waiting.push({ ...visit, token: binding.token + 2, place: { ...place, visible } });
    return true;
  }

  #enterCall(visit: Visit): boolean {
    const { tokens } = this;
    const { token, place, owner } = visit;
    const isVariable = (name: string) => place.around.has(name) || this.#bound.has(name);
    const definition = this.definitions?.usedBy(token, isVariable);
    if (!definition) return false;
    const { parameters, body } = definition;
    if (parameters.length === 0 && !this.#isNewConstant([body, visit.isNegated].join()))
      return true;
    if (++this.#calls > MOST_CALLS) {
      const message = `${tokens.file}: --deep-split meets over ${MOST_CALLS} uses of definitions`;
      throw new MuskitError('ERR_MUSKIT_LIMIT', message);
    }
    const given = tokens.itemsOf(token).slice(1);
    const pairs = parameters.map((parameter, i): [number, number] => [parameter, given[i] ?? 0]);
    const call = { token, needs: this.#needsOf(token, place), call: place.call, pairs };
    const names = parameters.map((parameter) => tokens.symbolAt(parameter));
    const around = names.length > 0 ? new Set([...place.around, ...names]) : place.around;
    const before = this.#conjuncts.length;
    // A use that gives one part reads better as it was written.
    this.#waiting.push(() => {
      if (this.#conjuncts.length !== before + 1) return;
      if (owner?.at(-1) === this.#conjuncts.pop()) owner?.pop();
      this.#keep(visit);
    });
    this.#waiting.push({
      ...visit,
      token: body,
      place: { visible: new Map(), call, around, isNew: firstTimes() },
    });
    return true;
  }

  /** A variable of an inner binder may be taken for an outer one; a needless binding does no harm. */
  #needsOf(term: number, { visible }: Place): Binding[] {
    const { tokens } = this;
    const needs = new Set<Binding>();
    for (let token = term, end = tokens.after(term); token < end && visible.size > 0; token++) {
      const binding = visible.get(tokens.symbolAt(token))?.at(-1);
      if (binding) needs.add(binding);
    }
    return [...needs];
  }
}
