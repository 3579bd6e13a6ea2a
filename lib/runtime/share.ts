import { CnfDomain } from '../cnf/domain.js';
import { native } from '../native/addon.js';
import type { Domain } from '../subsets/domain.js';
import { difference, everything, type Subset } from '../subsets/sets.js';
import type { Context } from './context.js';
import { openDomain, type Request } from './open.js';
import { parseText } from './text-formats.js';

/** Some of the MUSes of a problem: those with none of `excluded` and with all that are required. */
export interface Share {
  excluded: Subset;
  /** Shared memory: a count, and then that many constraints. More may be added during the search. */
  required: Int32Array;
}

export const requiredOf = ({ required }: Share): Int32Array =>
  required.slice(1, 1 + Atomics.load(required, 0));

export function addRequired({ required }: Share, member: number): void {
  const count = Atomics.load(required, 0) + 1;
  required[count] = member;
  Atomics.store(required, 0, count);
}

/** Opens a problem without some constraints. Under `dedupe`, their copies go with them. */
export async function openWithout(
  excluded: Subset,
  request: Request,
  context: Context<unknown>,
): Promise<Domain> {
  const { subject, settings } = request;
  const { control } = context;
  if (excluded.length === 0 || 'oracle' in subject) return openDomain(request, context);
  if ('cnf' in subject) {
    const { literals, owners } = subject.cnf;
    using whole = new (native().Cnf)(literals, owners, settings.dedupe, false, control);
    const kept = difference(whole.origins(), excluded);
    const clauses = native().selectClauses(literals, owners, kept, control);
    return new CnfDomain({ ...subject.cnf, ...clauses }, { ...settings, dedupe: false }, control);
  }
  const problem = await parseText(subject.text, context);
  const seen = new Set<string>();
  const distinct = everything(problem.size).filter(
    (index) => !settings.dedupe || seen.size < seen.add(problem.keyOf(index)).size,
  );
  const labels = difference(distinct, excluded);
  const { CheckingDomain } = await import('../subsets/checking-domain.js');
  const checker = await problem.open(labels, settings, context);
  return new CheckingDomain(checker, labels, settings, control);
}
