// The addon's classes for sessions and lightest MCSes. The C++ headers document each of them.

import type { Answer, Cnf, Control, Subset } from './types.js';

export interface SessionSolver extends Disposable {
  acquire(): boolean;
  release(): void;
  isLoaded(): boolean;
  load(caller: Control, literals: Int32Array, owners: Int32Array): void;
  hardClauseCount(): number;
  solve(
    caller: Control,
    takesAll: boolean,
    constraints: Subset,
    literals: Int32Array,
    preferred: Int32Array,
    conflicts: number,
  ): Answer;
  coreConstraints(): Subset;
  coreLiterals(): Int32Array;
  model(): Int32Array;
  falsified(constraints: Subset): Subset;
  trueAmong(literals: Int32Array): Int32Array;
  clausesOf(constraints: Subset): { literals: Int32Array; owners: Int32Array };
}

export interface CheapestCorrection extends Disposable {
  advance(): Subset | undefined;
  isDone(): boolean;
  model(): Uint8Array;
  lowerBound(): number;
}

export interface ModelExtension extends Disposable {
  extend(part: Cnf, values: Uint8Array): Int32Array;
}

export interface QuestionAddon {
  /** Threads that give the same `key` get the same object. */
  SessionSolver: new (key: number, backend: number) => SessionSolver;
  CheapestCorrection: new (
    cnf: Cnf,
    weights: Float64Array,
    backend: number,
    control: Control,
  ) => CheapestCorrection;
  ModelExtension: new () => ModelExtension;
  ExtensibleCnf: new (
    literals: Int32Array,
    owners: Int32Array,
    dedupes: boolean,
    extension: ModelExtension,
    control: Control,
  ) => Cnf;
}
