import type { Element, Evidence, System, SystemSettings } from '../ivc/system.js';
import type { Host } from '../subsets/host.js';
import { toAigerLiterals } from './clauses.js';
import { latchCountOf, latchNamesOf, type CircuitData } from './data.js';
import { CircuitOracle } from './oracle.js';
import { proveCircuit, vacuityOf } from './prove.js';

/** An AIGER circuit. Its elements are its latches or its gates; a removed one acts as an input. */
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
    const latches = latchCountOf(data);
    return (this.#elements ??=
      this.settings.elements === 'gates'
        ? Array.from(data.fileLiterals.subarray(latches), (literal) => ({ name: `g${literal}` }))
        : latchNamesOf(data).map((name) => ({ name })));
  }

  prove(property: number): Evidence {
    const decided = proveCircuit(this.data, property, this.host);
    if (decided.result === 'unsafe') return decided;
    const { clauses, ...verdict } = decided;
    return { ...verdict, invariant: toAigerLiterals(this.data, clauses) };
  }

  oracleFor(property: number): CircuitOracle {
    return new CircuitOracle(this.data, property, this.settings, this.host);
  }

  vacuity(): string | undefined {
    return vacuityOf(this.data, this.host);
  }

  [Symbol.dispose](): void {
    this.#elements = undefined;
  }
}
