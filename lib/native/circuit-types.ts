// The addon's classes for circuits and LTL. The C++ header of the same name documents each of them.

import type { Control, FlatSets, Subset } from './types.js';

/** Clauses whose literals are twice a latch's index, plus 1 if negated. */
export type LatchClauses = FlatSets;

export enum Decision {
  Open,
  Safe,
  Unsafe,
}

export type Circuit = Disposable;

export interface AigerSymbol {
  index: number;
  name: string;
}

export interface AigerFile {
  inputs: number;
  outputs: number;
  latches: Int32Array;
  gates: Int32Array;
  constraints: Int32Array;
  properties: Int32Array;
  hasBadStates: boolean;
  justice: number;
  fairness: number;
  fileLiterals: Int32Array;
  inputNames: AigerSymbol[];
  latchNames: AigerSymbol[];
  constraintNames: AigerSymbol[];
  propertyNames: AigerSymbol[];
}

export interface PlaHeader {
  comments: string;
  labels: string[];
  labelsLine: number;
  width: number;
}

export interface Prover extends Disposable {
  advance(): Decision;
  depth(): number;
  isDecidedByBmc(): boolean;
  checkedInvariant(control: Control): LatchClauses;
  checkedWitness(control: Control): { length: number; lines: string };
}

export interface Consecution extends Disposable {
  size(): number;
  findNotInitial(): Subset;
  assume(subset: Subset): void;
  findBroken(targets: Int32Array): Subset;
  supportOf(targets: Int32Array): Subset;
  keep(clauses: Subset): void;
  drop(clauses: Subset): void;
}

export interface SubsetProver extends Disposable {
  start(subset: Subset): void;
  advance(): Decision;
  depth(): number;
  correction(): Subset;
  adopt(reduced: Consecution): void;
  supportWithin(subset: Subset): Subset | undefined;
  findMust(candidates: Subset): Subset;
}

export enum LtlOperator {
  Atom = 1,
  And,
  Next,
  Until,
  Yesterday,
  Since,
}

export interface LtlSolver extends Disposable {
  isSatisfiable(subset: Subset, isGrowing: boolean): boolean;
  model(): { loopStart: number; letters: Int32Array[] };
  correction(): Subset;
  core(): Subset;
}

export interface CircuitAddon {
  LtlSolver: new (nodes: Int32Array, roots: Int32Array, control: Control) => LtlSolver;
  Circuit: new (
    inputs: number,
    latches: Int32Array,
    gates: Int32Array,
    constraints: Int32Array,
    bad: number,
  ) => Circuit;
  Prover: new (circuit: Circuit, control: Control) => Prover;
  Consecution: new (
    circuit: Circuit,
    literals: Int32Array,
    offsets: Uint32Array,
    isStandalone: boolean,
    control: Control,
  ) => Consecution;
  /** Over the invariant that the prover has just found. */
  ProofConsecution: new (prover: SubsetProver, control: Control) => Consecution;
  SubsetProver: new (circuit: Circuit, takesGates: boolean, control: Control) => SubsetProver;

  readAiger: (bytes: Uint8Array, control: Control) => AigerFile;
  readInvariant: (
    bytes: Uint8Array,
    latchLiterals: Int32Array,
    control: Control,
  ) => { clauses: LatchClauses; lines: Int32Array; header?: PlaHeader };
  findDeadEnd: (circuit: Circuit, control: Control) => number | undefined;
  clashingConstraints: (circuit: Circuit, step: number, control: Control) => Subset;
  writePla: (literals: Int32Array, offsets: Uint32Array, latches: number) => Uint8Array;
}
