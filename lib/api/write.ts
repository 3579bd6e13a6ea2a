import { argumentError } from '../errors.js';
import { Job } from '../runtime/job.js';
import { prepare, subsetOf, type Problem } from './problem.js';

/** A CNF file that holds the hard clauses and the chosen constraints, with their own variables. */
export async function toDimacs(
  problem: Problem,
  indices: readonly number[] | Int32Array,
): Promise<Buffer> {
  const { subject, size, placement } = prepare(problem);
  if (!('cnf' in subject)) throw argumentError('the problem', 'made of clauses', problem);
  const inputs = [{ data: subject.cnf, indices: subsetOf(indices, size, 'indices') }];
  const job = await new Job({ task: 'write', inputs, ...placement }, {}).finish();
  return Buffer.from(job.outcomes[0]?.value ?? []);
}
