import type { AdequacyOracle, Element, Evidence, System, SystemSettings } from '../ivc/system.js';
import type { Host } from '../subsets/host.js';
import { elementsFrom, withSwitchedConstraints } from './assumptions.js';
import { toAigerLiterals } from './clauses.js';
import { constraintNamesOf, latchCountOf, latchNamesOf, type CircuitData } from './data.js';
import { CircuitOracle } from './oracle.js';
import { proveCircuit, vacuityOf } from './prove.js';

/** An AIGER circuit. A latch or a gate that is removed acts as an input. */
export class CircuitSystem implements System {
  #elements?: Element[];

  constructor(
    private readonly data: CircuitData,
    private readonly settings: SystemSettings,
    private readonly host: Host,
  ) {}

  /** A gate has no symbol, and is named by its literal. */
  get elements(): readonly Element[] {
    const { data } = this;
    const NAMES = {
      latches: () => latchNamesOf(data),
      gates: () => Array.from(data.fileLiterals.subarray(latchCountOf(data)), (at) => `g${at}`),
      assumptions: () => constraintNamesOf(data),
    };
    return (this.#elements ??= NAMES[this.settings.elements]().map((name) => ({ name })));
  }

  prove(property: number): Evidence {
    const decided = proveCircuit(this.data, property, this.host);
    if (decided.result === 'unsafe') return decided;
    const { clauses, ...verdict } = decided;
    return { ...verdict, invariant: toAigerLiterals(this.data, clauses) };
  }

  oracleFor(property: number): AdequacyOracle {
    const { data, settings, host } = this;
    if (settings.elements !== 'assumptions')
      return new CircuitOracle(data, property, settings, host);
    const oracle = new CircuitOracle(withSwitchedConstraints(data), property, settings, host);
    return elementsFrom(latchCountOf(data), oracle);
  }

  vacuity(): string | undefined {
    return vacuityOf(this.data, this.host);
  }

  [Symbol.dispose](): void {
    this.#elements = undefined;
  }
}
