// The addon's classes. The C++ header of the same name documents each of them.

/** Indices of constraints, sorted and without repeats. */
export type Subset = Int32Array;

/** Many sets in two arrays: set `i` is `indices.subarray(offsets[i], offsets[i + 1])`. */
export interface FlatSets {
  indices: Int32Array<ArrayBuffer>;
  offsets: Uint32Array<ArrayBuffer>;
}

export enum Answer {
  Unknown,
  Satisfiable,
  Unsatisfiable,
}

export const BACKENDS = { auto: 0, minisat: 1, cadical: 2 } as const;
export const ROTATIONS = { none: 0, recursive: 1, eager: 2 } as const;
export const ENCODINGS = { arrays: 0, text: 1, json: 2, nothing: 3 } as const;
export const SET_TYPES = { mus: 0, mcs: 1, core: 2 } as const;
export const DIALECTS = ['cnf', 'gcnf', 'wcnf'] as const;
export const NO_BUDGET = -1;
/** The owner of a clause that belongs to no constraint. */
export const HARD = -1;

export interface Control extends Disposable {
  work(): number;
  allow(work: number): void;
  spend(work: number): void;
  beat(): void;
  satCalls(): number;
  countSatCall(): void;
}

export interface DimacsSolver extends Disposable {
  /** Makes a new solver `auto`, with turns so short that tests reach them on small formulas. */
  setFirstTurn(work: number): void;
  addClauses(literals: Int32Array): void;
  solve(caller: Control, assumptions: Int32Array, preferred: Int32Array, conflicts: number): Answer;
  model(): Int32Array;
  core(): Int32Array;
}

export interface Decoder extends Disposable {
  feed(chunk: Uint8Array): void;
  /** The next piece of output; empty when more input is needed. */
  read(): Uint8Array;
  isAtEnd(): boolean;
}

export interface DimacsReader extends Disposable {
  feed(chunk: Uint8Array): void;
  finish(): {
    dialect: 0 | 1 | 2;
    mayBeWcnf: boolean;
    literals: Int32Array;
    owners: Int32Array;
    weights: Float64Array;
    lineJumps: Float64Array;
    variableNames: string;
    size: number;
    names: { index: number; name: string }[];
    warnings: string[];
  };
}

export interface Cnf extends Disposable {
  origins(): Int32Array;
  clauseCount(): number;
  hardClauseCount(): number;
  areFewSelectors(count: number): boolean;
  classes(criticals: Int32Array, control: Control): FlatSets;
}

export interface SubsetSolver extends Disposable {
  isSatisfiable(subset: Subset): boolean;
  solve(subset: Subset, conflicts: number): Answer;
  tryToMaximize(): boolean;
  solveMaximum(): boolean;
  improve(conflicts: number, isFinal: boolean): Answer;
  core(): Subset;
  model(): Uint8Array;
  correction(): Subset;
  requireOneOf(groups: Subset): void;
  keep(groups: Subset): void;
  remove(groups: Subset): void;
}

export interface WorkingSet extends Disposable {
  reset(seed: Subset, criticals: Subset): void;
  resetTrimmed(core: Subset, criticals: Subset): void;
  refute(mayPutOff: boolean): Answer;
  isRefuted(): boolean;
  members(): Subset;
  unknown(): Subset;
  memberCount(): number;
  criticalCount(): number;
  trim(): void;
  follow(rank: number, threads: number): void;
  checkWitnesses(): void;
  checkedWitnesses(): number;
  nextUnknown(): number;
  isSatisfiableWithout(member: number): boolean;
  keepAndRotate(member: number): void;
  keep(criticals: Subset): void;
  drop(members: Subset): void;
  satisfyCriticals(): boolean;
  improve(): boolean;
  correction(): Subset;
  findCritical(conflicts: number): number;
  correctionOfFormula(): Subset;
}

export interface InPlaceSet extends Disposable {
  reset(core: Subset, criticals: Subset): void;
  nextUnknown(): number;
  isSatisfiableWithout(member: number): boolean;
  keep(member: number): void;
  members(): Subset;
}

export interface SharedCore extends Disposable {
  exchange(members: Subset, unknown: Subset): Subset;
  members(): Subset;
  offer(criticals: Subset): Subset;
}

export interface CriticalFinder extends Disposable {
  startFrom(core: Subset, criticals: Subset): void;
  advance(conflicts: number): boolean;
  criticalsFrom(first: number): Int32Array;
}

export interface Window extends Disposable {
  advance(conflicts: number): Answer;
  isFindingCriticals(): boolean;
  share(): number;
  someCorrection(choice: number): Subset;
  claim(ledger: Ledger, listing: Listing): void;
  listAll(listing: Listing): void;
}

export interface Replicator extends Disposable {
  setMus(mus: Subset): void;
  patchesFor(member: number, most: number): FlatSets;
}

export interface UnitRefutations extends Disposable {
  isDone(): boolean;
  next(ledger: Ledger): FlatSets;
}

export interface CorrectionWalk extends Disposable {
  advance(conflicts: number): Answer;
  correction(): Subset;
  keep(groups: Int32Array): void;
  canRotate(): boolean;
  rotate(found: SetArchive): FlatSets;
}

export interface SetArchive extends Disposable {
  insert(set: Subset): boolean;
  bytes(): number;
}

export interface CorrectionSets extends Disposable {
  add(correction: Subset): void;
  criticalsOf(subset: Subset): Subset;
  lightestHittingSet(
    weights: Float64Array,
    enough: number,
    limit: number,
    control: Control,
  ): Subset | undefined;
}

export interface Tally {
  count: bigint;
  inSome: Int32Array;
  inAll: Int32Array;
}

export interface Listing extends Disposable {
  startHittingSets(sets: CorrectionSets, control: Control): void;
  isDone(): boolean;
  next(): number;
  portion(): FlatSets;
  latest(): Subset;
  countNext(): Tally;
  skippedCount(): number;
}

export interface HittingSetSolver extends Disposable {
  add(set: Subset): void;
  lightest(limit: number): Subset | undefined;
  lowerBound(): number;
  mostUseful(set: Subset): number;
}

export interface SubsetMap extends Disposable {
  blockConflict(conflict: Subset): void;
  blockCorrection(correction: Subset): void;
  maximal(): Subset | undefined;
  maximalWithin(scope: Subset): Subset | undefined;
  maximalPreferring(order: Int32Array): Subset | undefined;
  minimalWithin(scope: Subset): Subset | undefined;
  criticalsOf(seed: Subset): Subset;
}

export interface Ledger extends Disposable {
  prepare(size: number): void;
  claimMus(mus: Subset): boolean;
  claimMcs(mcs: Subset): boolean;
  claimAll(isMus: boolean, indices: Int32Array, offsets: Uint32Array, control: Control): void;
  cedeWithout(member: number, control: Control): void;
  isCovered(subset: Subset): boolean;
  blockMuses(map: SubsetMap, first: number, last: number): number;
  blockMcses(map: SubsetMap, first: number): number;
  blockCeded(map: SubsetMap, first: number): number;
  offerListing(listing: Listing): void;
  joinListing(listing: Listing): boolean;
}

export interface Collector extends Disposable {
  add(isMus: boolean, set: Subset): void;
  addSets(isMus: boolean, indices: Int32Array, offsets: Uint32Array): void;
  addPortion(listing: Listing, count: number): void;
  cover(inSome: Int32Array, inAll: Int32Array): void;
  pendingBytes(): number;
  sets(): FlatSets;
  copyLines(target: Uint8Array): number;
  clear(): void;
  inSomeMus(): Int32Array;
  inEveryMus(): Int32Array;
}

export interface NativeHistory extends Disposable {
  addNew(type: number, indices: Int32Array, offsets: Uint32Array, most: number): FlatSets;
  readLines(text: Uint8Array, isJson: boolean, size: number): { bytes: number; lines: number };
  count(type: number): number;
  inSome(type: number): Subset;
  inAll(type: number): Subset;
  first(type: number, mostMembers: number): FlatSets;
}

export interface NativeHistoryFilter extends Disposable {
  require(member: number): void;
  admits(type: number, set: Subset): boolean;
  sift(listing: Listing): number;
  firstSets(type: number, mostMembers: number): FlatSets;
}

export interface SearchAddon {
  Control: new (heartbeat: () => void) => Control;
  /** Threads that give the same `key` get the same object. So it is with `Ledger` and `History`. */
  DimacsSolver: new (key: number, backend: number) => DimacsSolver;
  XzDecoder: new () => Decoder;
  LzmaDecoder: new () => Decoder;
  ZstdDecoder: new () => Decoder;
  DimacsReader: new (isNamedWcnf: boolean, control: Control) => DimacsReader;
  Cnf: new (
    literals: Int32Array,
    owners: Int32Array,
    dedupes: boolean,
    trims: boolean,
    control: Control,
  ) => Cnf;
  MergedCnf: new (cnf: Cnf, groups: Int32Array, offsets: Uint32Array, control: Control) => Cnf;
  /** Holds the groups of `subset` alone; its indices are places in that. */
  SubsetSolver: new (cnf: Cnf, subset: Subset, backend: number, control: Control) => SubsetSolver;
  WorkingSet: new (
    cnf: Cnf,
    backend: number,
    rotation: number,
    isTuned: boolean,
    patience: number,
    firstTurn: number,
    control: Control,
  ) => WorkingSet;
  InPlaceSet: new (cnf: Cnf, solver: SubsetSolver, control: Control) => InPlaceSet;
  SharedCore: new (key: number) => SharedCore;
  CriticalFinder: new (cnf: Cnf, control: Control) => CriticalFinder;
  Window: new (
    cnf: Cnf,
    members: Subset,
    core: Subset,
    known: CorrectionSets,
    backend: number,
    control: Control,
  ) => Window;
  Replicator: new (cnf: Cnf, control: Control) => Replicator;
  UnitRefutations: new (cnf: Cnf, control: Control) => UnitRefutations;
  CorrectionWalk: new (cnf: Cnf, backend: number, seed: number, control: Control) => CorrectionWalk;
  SetArchive: new () => SetArchive;
  CorrectionSets: new (size: number, control: Control) => CorrectionSets;
  Listing: new (control: Control) => Listing;
  HittingSetSolver: new (weights: Float64Array, control: Control) => HittingSetSolver;
  SubsetMap: new (size: number, control: Control) => SubsetMap;
  Ledger: new (key: number) => Ledger;
  Collector: new (labels: Int32Array, encoding: number) => Collector;
  History: new (key: number) => NativeHistory;
  HistoryFilter: new (labels: Int32Array, history: NativeHistory) => NativeHistoryFilter;

  catchSignals: () => void;
  caughtSignal: () => number;
  uniqueNumber: () => number;
  indexClauses: (
    literals: Int32Array,
    owners: Int32Array,
  ) => { starts: Uint32Array; order: Int32Array };
  writeDimacs: (literals: Int32Array) => Uint8Array;
  selectClauses: (
    literals: Int32Array,
    owners: Int32Array,
    kept: Subset,
    control: Control,
  ) => { literals: Int32Array; owners: Int32Array };
  packSets: (indices: Int32Array, offsets: Uint32Array) => Uint8Array;
  unpackSets: (bytes: Uint8Array, size: number) => FlatSets | undefined;
  union: (a: Subset, b: Subset) => Subset;
  intersection: (a: Subset, b: Subset) => Subset;
  difference: (a: Subset, b: Subset) => Subset;
  complement: (size: number, set: Subset) => Subset;
  isSubset: (part: Subset, whole: Subset) => boolean;
  select: (table: Int32Array, places: Int32Array) => Int32Array;
  placesIn: (table: Int32Array, members: Int32Array) => Int32Array;
  weigh: (weights: Float64Array, set: Subset) => number;
}
