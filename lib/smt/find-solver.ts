import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { describe, MuskitError } from '../errors.js';
import { fileNamesOf } from './platform.js';

/** A solver that is known to exist. */
export interface SmtSolver {
  dialect: 'z3' | 'cvc5';
  /** Of the program; absent for the embedded Z3. */
  path?: string;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function locate(name: string): string | undefined {
  const isPath = basename(name) !== name;
  const folders = isPath ? ['.'] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => fileNamesOf(resolve(folder, name))).find(isProgram);
}

/**
 * Resolves the `smtSolver` setting: `embedded`, or the name or path of a z3 or a cvc5, which are
 * told apart by the file's name. Without one it is `z3` on the PATH, or else the embedded Z3.
 */
export function findSolver(smtSolver: string | undefined): SmtSolver {
  if (smtSolver === 'embedded') return { dialect: 'z3' };
  if (smtSolver === undefined) return { dialect: 'z3', path: locate('z3') };
  const dialect = /z3|cvc5/.exec(basename(smtSolver).toLowerCase())?.[0];
  if (dialect !== 'z3' && dialect !== 'cvc5') {
    const expected = '"embedded", or a program with "z3" or "cvc5" in its name';
    const message = `Expected the SMT solver to be ${expected}, but got ${describe(smtSolver)}`;
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }
  const path = locate(smtSolver);
  if (path) return { dialect, path };
  const remedy = 'Install it, give its path, or choose "embedded".';
  throw new MuskitError('ERR_MUSKIT_SOLVER', `Cannot find the SMT solver ${smtSolver}. ${remedy}`);
}
