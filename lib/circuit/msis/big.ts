import { difference, intersection, union, type Subset } from '../../subsets/sets.js';
import type { Candidates } from './candidates.js';

/**
 * BigMSIS (Figure 6 of Ivrii, Gurfinkel and Belov 2014). It walks the graph in which an edge says
 * that one clause is necessary for another. The stack is a path of components, each necessary for
 * the next, and every round pushes, merges or settles one: there are linearly many.
 */
export function bigMsis(candidates: Candidates): void {
  for (let clause; (clause = candidates.undecided.at(-1)) !== undefined;) {
    const stack: Subset[] = [Int32Array.of(clause)];
    const isOnStack = new Set([clause]);
    for (let top; (top = stack.at(-1));) {
      const rest = difference(candidates.inv, top);
      const unsupported = candidates.unsupported(rest, rest);
      const [first] = unsupported;
      if (first === undefined) {
        candidates.narrowTo(rest);
        stack.pop();
      } else if (intersection(unsupported, candidates.necessary).length > 0) {
        candidates.keep(merged(stack.splice(0)));
      } else if (unsupported.some((other) => isOnStack.has(other))) {
        const lowest = stack.findIndex((part) => intersection(part, unsupported).length > 0);
        stack.push(merged(stack.splice(lowest)));
      } else {
        stack.push(Int32Array.of(first));
        isOnStack.add(first);
      }
    }
  }
}

const merged = (components: Subset[]): Subset => components.reduce(union);
