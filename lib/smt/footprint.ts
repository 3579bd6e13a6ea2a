// The memory of this thread's SMT solvers, which lies in other processes and threads.

import type { Transport } from './transport.js';

export const openSolvers = new Set<Transport>();

export function solverBytes(): number {
  let sum = 0;
  for (const solver of openSolvers) sum += solver.footprint();
  return sum;
}
