import { difference, excluding, type Subset } from '../subsets/sets.js';
import type { Proof } from './system.js';

/**
 * IVC_UC (Ghassabani, Gacek and Whalen 2016): the elements that one proof needs, once its lemmas
 * are reduced. Another proof may need fewer. `neededIn` names those that no proof can spare.
 */
export async function ivcUc(
  proof: Proof,
  subset: Subset,
  neededIn: (core: Subset) => Subset,
): Promise<Subset> {
  await proof.reduceLemmas();
  let core = (await proof.supportWithin(subset)) ?? subset;
  for (const element of difference(core, neededIn(core))) {
    if (!core.includes(element)) continue;
    core = (await proof.supportWithin(excluding(core, element))) ?? core;
  }
  return core;
}
