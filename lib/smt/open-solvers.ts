// This thread's SMT solvers. They run in other processes and threads, but belong to its job.

import type { Transport } from './transport.js';

export const openSolvers = new Set<Transport>();

export function solverBytes(): number {
  let sum = 0;
  for (const solver of openSolvers) sum += solver.footprint();
  return sum;
}

export function setSolversPaused(isPaused: boolean): void {
  for (const solver of openSolvers) solver.setPaused?.(isPaused);
}
