import { MAX_SCALARS } from '../check/scope.js';
import type { FlatModel, Variable } from '../model.js';
import type { Text } from '../syntax/text.js';
import { Terms, type Term } from '../terms.js';

/** Calls and arrays can multiply a short text without end. This many steps take a few seconds. */
const MAX_STEPS = 3_000_000;
/** Names grow with the depth of calls, so a long chain of calls needs memory by its square. */
const MAX_NAME_LENGTH = 4000;

/** The model under construction, and the bounds on its size. */
export class Builder {
  readonly model: FlatModel = {
    terms: new Terms(),
    variables: [],
    functions: [],
    assertions: [],
    assertionPlaces: [],
    properties: [],
    assigned: [],
    loops: [],
    listed: undefined,
  };
  readonly #names = new Set<string>();
  #steps = 0;

  constructor(readonly text: Text) {}

  /** Counts work done for the text at `at`. */
  spend(steps: number, at: number): void {
    this.text.step();
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw this.#tooLarge(at, `${MAX_STEPS} operations`);
  }

  declare(variable: Variable): Term {
    const { terms, variables } = this.model;
    const { name, at, sort } = variable;
    if (variables.length === MAX_SCALARS) throw this.#tooLarge(at, `${MAX_SCALARS} variables`);
    if (name.length > MAX_NAME_LENGTH) {
      throw this.#tooLarge(at, `${MAX_NAME_LENGTH} characters in a name`);
    }
    if (this.#names.has(name)) {
      throw this.text.error(at, `"${name}" is also the name of a generated variable; avoid "~"`);
    }
    this.#names.add(name);
    return terms.variable('current', variables.push(variable) - 1, sort);
  }

  #tooLarge(at: number, limit: string): Error {
    return this.text.error(at, `with calls and arrays expanded, the model has more than ${limit}`);
  }
}
