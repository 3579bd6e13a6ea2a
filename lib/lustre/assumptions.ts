// Assertions as elements. Each gets a variable whose equation makes it true, and binds only while
// that is true. Without the equation it can be false in any step, as if there were no assertion.

import { nth } from './fold.js';
import type { FlatModel, Variable } from './model.js';
import type { Text } from './syntax/text.js';

export interface Switched {
  model: FlatModel;
  /** For each assertion, its variable. */
  switches: number[];
}

/** A variable is named by its assertion's line, and by its column if the line has another before. */
export function withSwitchedAssertions(model: FlatModel, text: Text): Switched {
  const { terms, variables, assertionPlaces } = model;
  const switches = assertionPlaces.map((_, place) => variables.length + place);
  const lines = new Set<number>();
  const added = assertionPlaces.map((at): Variable => {
    const { line, column } = text.placeOf(at);
    const name = `assert@${line}${lines.has(line) ? `:${column}` : ''}`;
    lines.add(line);
    return { name, sort: 'Bool', role: 'inner', definition: terms.truth(true), at };
  });
  const assertions = model.assertions.map((claim, place) =>
    terms.apply('=>', [terms.variable('current', nth(switches, place), 'Bool'), claim]),
  );
  const assigned = [...switches, ...model.assigned];
  return {
    model: { ...model, variables: [...variables, ...added], assertions, assigned },
    switches,
  };
}
