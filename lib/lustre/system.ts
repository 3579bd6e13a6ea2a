import type { Element, Evidence, System, SystemSettings } from '../ivc/system.js';
import type { Host } from '../subsets/host.js';
import { withSwitchedAssertions, type Switched } from './assumptions.js';
import { counterexampleFrom } from './counterexample.js';
import { Goal } from './engine/goal.js';
import { Prover } from './engine/prover.js';
import { Solvers } from './engine/solvers.js';

import { takeReading, type LustreSource } from './file.js';
import { nth } from './fold.js';
import type { FlatModel } from './model.js';
import { LustreOracle } from './oracle.js';
import type { Reading } from './read.js';
import { showLemma } from './show.js';
import { findVacuity } from './vacuity.js';

class LustreSystem implements System {
  readonly elements: Element[];
  readonly #model: FlatModel;
  readonly #switched: Switched;
  /** The variable that each element stands for. */
  readonly #variables: number[];
  readonly #solvers: Solvers;

  constructor(
    { model, text }: Reading,
    private readonly settings: SystemSettings,
    private readonly host: Host,
  ) {
    this.#switched = withSwitchedAssertions(model, text);
    const takesAssertions = settings.elements === 'assumptions';
    this.#model = takesAssertions ? this.#switched.model : model;
    const listed = new Set(
      settings.allAssigned ? model.assigned : (model.listed ?? model.assigned),
    );
    this.#variables = takesAssertions
      ? this.#switched.switches
      : model.assigned.filter((index) => listed.has(index));
    this.elements = this.#variables.map((index) => {
      const { name, at } = nth(this.#model.variables, index);
      return { name, line: text.placeOf(at).line };
    });
    this.#solvers = new Solvers(host, settings.smtSolver);
  }

  async prove(property: number): Promise<Evidence> {
    const goal = this.#goal(property, []);
    using prover = new Prover(goal, this.#solvers, this.host);
    const verdict = await prover.decide(goal.removalOf([]), Infinity);
    if (verdict === 'unknown') return { result: 'unknown' };
    if ('trace' in verdict) {
      const counterexample = await counterexampleFrom(verdict.trace, prover);
      return { result: 'unsafe', method: verdict.method, counterexample };
    }
    const { induction, lemmas } = verdict.argument;
    return {
      result: 'safe',
      method: `${induction.k}-induction`,
      lemmas: lemmas
        .filter((lemma) => lemma !== goal.claim)
        .map((lemma) => showLemma(lemma, this.#model)),
    };
  }

  oracleFor(property: number): LustreOracle {
    const goal = this.#goal(property, this.#variables);
    return new LustreOracle(
      new Prover(goal, this.#solvers, this.host),
      this.#variables,
      this.settings.checkTimeout,
    );
  }

  vacuity(): Promise<string | undefined> {
    return findVacuity(this.#switched, this.#solvers);
  }

  #goal(property: number, elements: number[]): Goal {
    return new Goal(this.#model, nth(this.#model.properties, property), elements);
  }

  [Symbol.dispose](): void {
    this.#solvers[Symbol.dispose]();
  }
}

export async function openLustre(
  source: LustreSource,
  settings: SystemSettings,
  host: Host,
): Promise<System> {
  return new LustreSystem(await takeReading(source, host), settings, host);
}
