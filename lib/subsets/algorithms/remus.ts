import { mcs, mus, type Finding } from '../findings.js';
import type { Oracle } from '../oracle.js';
import {
  difference,
  EMPTY,
  everything,
  including,
  intersection,
  union,
  type Subset,
} from '../sets.js';
import type { Unexplored } from '../unexplored.js';

/** The paper's choice: each level searches nine tenths of the seed above it. */
const SCOPE_SHARE = 0.9;

/** One call of the paper's FindMUSes. */
interface Call {
  scope: Subset;
  criticals: Subset;
  /** The calls that it still has to make before its next seed. */
  inner?: Iterator<Call, undefined>;
}

/**
 * ReMUS (Bendík, Černá and Beneš 2018). Seeds are sought inside ever smaller unsatisfiable
 * subsets, so that they are cheap to shrink, and what is critical for a subset is passed down.
 * The recursion can be as deep as there are results, so it has a stack of its own.
 */
export async function* remus(
  oracle: Oracle,
  unexplored: Unexplored,
  wantsMcses: boolean,
): AsyncGenerator<Finding> {
  const calls: Call[] = [{ scope: everything(oracle.size), criticals: EMPTY }];
  for (let call = calls.at(-1); call; call = calls.at(-1)) {
    const inner = call.inner?.next().value;
    if (inner) {
      calls.push(inner);
      continue;
    }
    const seed = unexplored.maximalWithin(call.scope);
    if (!seed) {
      calls.pop();
      continue;
    }

    const checked = await oracle.check(seed);
    if (checked.isSatisfiable) {
      // The seed is maximal in the scope, but an MSS of everything only at the top.
      const isTop = call.scope.length === oracle.size;
      const correction = (wantsMcses && !isTop && (await oracle.grow(seed))) || checked.correction;
      unexplored.blockCorrection(correction);
      if (wantsMcses || isTop) yield mcs(correction);

      const missing = difference(call.scope, seed);
      if (missing.length === 1) call.criticals = union(call.criticals, missing);
      else call.inner = withEachAdded(missing, seed, call.criticals);
    } else {
      const { core } = checked;
      const criticals = union(intersection(call.criticals, core), unexplored.criticalsOf(core));
      const conflict = await oracle.shrink(core, criticals);
      unexplored.blockSupersetsOf(conflict);
      yield mus(conflict);

      const room = Math.floor(SCOPE_SHARE * seed.length) - conflict.length;
      if (room > 0) {
        const scope = union(conflict, difference(seed, conflict).subarray(0, room));
        calls.push({ scope, criticals: call.criticals });
      }
    }
  }
}

/** Each constraint that a maximal satisfiable seed lacks is critical for the two together. */
function* withEachAdded(
  missing: Subset,
  seed: Subset,
  criticals: Subset,
): Generator<Call, undefined> {
  for (const member of missing) {
    yield { scope: including(seed, member), criticals: including(criticals, member) };
  }
}
