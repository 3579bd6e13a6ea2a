import type { CnfData } from '../cnf/data.js';
import { CnfDomain } from '../cnf/domain.js';
import { CheckingOracle } from '../subsets/checking-oracle.js';
import { Domain } from '../subsets/domain.js';
import { everything } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { Context } from './context.js';
import { checkerFor, type UserOracle } from './user-oracle.js';

/** A problem as a task gets it. Only data can go to another thread. */
export type Subject = { cnf: CnfData } | { oracle: UserOracle };

export interface Request {
  subject: Subject;
  settings: Settings;
}

export function openDomain({ subject, settings }: Request, context: Context<unknown>): Domain {
  if ('cnf' in subject) return new CnfDomain(subject.cnf, settings, context.control);
  const checker = checkerFor(subject.oracle, context);
  const oracle = new CheckingOracle(checker, context.control, settings.algorithm === 'deletion');
  return new Domain(oracle, everything(oracle.size), settings);
}
