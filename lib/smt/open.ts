import { MuskitError, ParseError } from '../errors.js';
import type { Host } from '../subsets/host.js';
import type { Subset } from '../subsets/sets.js';
import { SmtChecker } from './checker.js';
import { findSolver } from './find-solver.js';
import type { SmtProblem } from './problem.js';
import { Sessions } from './sessions.js';

/** A checker whose solver has read the problem. If Z3 refuses it, the error says whether cvc5 would. */
export async function openSmtChecker(
  problem: SmtProblem,
  labels: Subset,
  smtSolver: string | undefined,
  host: Host,
): Promise<SmtChecker> {
  const openWith = async (solver: string | undefined) => {
    const sessions = new Sessions(problem, solver, host);
    try {
      const checker = new SmtChecker(problem, labels, sessions);
      await checker.load();
      return checker;
    } catch (error) {
      sessions[Symbol.dispose]();
      throw error;
    }
  };
  try {
    return await openWith(smtSolver);
  } catch (error) {
    if (!(error instanceof ParseError) || !/unknown|unsupported|logic/.test(error.reason))
      throw error;
    if (findSolver(smtSolver).dialect === 'cvc5') throw error;
    problem.aliases.clear();
    const other = await openWith('cvc5').catch((failure: unknown) => {
      throw failure instanceof MuskitError ? error : failure;
    });
    other[Symbol.dispose]();
    const reason = `${error.reason}; the cvc5 on the PATH reads this file, with --smt-solver cvc5`;
    throw new ParseError(reason, error.file, error.line, error.column);
  }
}
