import type { Adequacy, AdequacyOracle, Proof, SystemSettings } from '../ivc/system.js';
import { native } from '../native/addon.js';
import { Decision, type Circuit, type SubsetProver } from '../native/circuit-types.js';
import { MuskitError } from '../errors.js';
import type { Host } from '../subsets/host.js';
import type { Subset } from '../subsets/sets.js';
import { openCircuit, type CircuitData } from './data.js';
import { Candidates } from './msis/candidates.js';
import { MINIMIZERS } from './msis/minimizers.js';
import { decide } from './prove.js';

/** Checks subsets of a circuit's latches or gates. It is also the proof of the latest check. */
export class CircuitOracle implements AdequacyOracle, Proof {
  readonly #circuit: Circuit;
  readonly #prover: SubsetProver;
  #timeout?: number;

  constructor(
    data: CircuitData,
    property: number,
    private readonly settings: SystemSettings,
    private readonly host: Host,
  ) {
    this.#circuit = openCircuit(data, data.properties[property]);
    const takesGates = settings.elements === 'gates';
    this.#prover = new (native().SubsetProver)(this.#circuit, takesGates, host.control);
  }

  check(subset: Subset): Adequacy {
    this.#prover.start(subset);
    const decision = decide(this.#prover, this.host, this.#timeout);
    this.#timeout = this.settings.checkTimeout;
    if (decision === Decision.Open) return 'unknown';
    if (decision === Decision.Safe) return { isAdequate: true, proof: this };
    return { isAdequate: false, correction: this.#prover.correction() };
  }

  findMust(candidates: Subset): Subset {
    return this.#prover.findMust(candidates);
  }

  reduceLemmas(): void {
    using consecution = new (native().ProofConsecution)(this.#prover, this.host.control);
    const candidates = new Candidates(consecution);
    if (candidates.findFault()) {
      throw new MuskitError('ERR_MUSKIT_INTERNAL', 'An invariant failed its check');
    }
    MINIMIZERS.combined(candidates);
    this.#prover.adopt(consecution);
  }

  supportWithin(subset: Subset): Subset | undefined {
    return this.#prover.supportWithin(subset);
  }

  [Symbol.dispose](): void {
    this.#prover[Symbol.dispose]();
    this.#circuit[Symbol.dispose]();
  }
}
