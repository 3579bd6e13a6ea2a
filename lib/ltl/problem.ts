import { native } from '../native/addon.js';
import type { LtlSolver } from '../native/circuit-types.js';
import type { Control } from '../native/types.js';
import type { Checker, Hints } from '../subsets/checking/oracle.js';
import type { Host } from '../subsets/host.js';
import type { CheckResult } from '../subsets/oracle.js';
import type { Subset } from '../subsets/sets.js';
import type { Settings } from '../subsets/settings.js';
import type { ConstraintSource, TextProblem } from '../subsets/text-problem.js';
import { argumentError } from '../errors.js';
import { not, type Graph } from './graph.js';
import type { Layout } from './layouts.js';
import type { Requirement } from './requirements.js';
import type { Variables } from './variables.js';

/** The requirements of an LTL file. */
export class LtlProblem implements TextProblem {
  constructor(
    readonly graph: Graph,
    private readonly requirements: Requirement[],
    readonly warnings: readonly string[],
    private readonly layout: Layout,
    private readonly compared: Variables,
  ) {}

  get size(): number {
    return this.requirements.length;
  }

  get variables(): string[] {
    return [...this.graph.atoms];
  }

  /** A literal speaks of the first step, as it would on a line of its own. */
  addLiterals(literals: Int32Array): void {
    const { variables } = this;
    for (const literal of literals) {
      const name = variables[Math.abs(literal) - 1] ?? '';
      const atom = this.graph.atom(name);
      const sign = literal > 0 ? '' : '!';
      const text = sign + (this.layout.dialect.isSpot ? `"${name}"` : name);
      const key = `${sign} "${name}"`.trim();
      const source = { line: 0, column: 0, text };
      this.requirements.push({ source, formula: literal > 0 ? atom : not(atom), key });
    }
  }

  sourceOf(index: number): ConstraintSource {
    return this.#at(index).source;
  }

  keyOf(index: number): string {
    return this.#at(index).key;
  }

  open(labels: Subset, _settings: Settings, { control }: Host): LtlChecker {
    const formulas = labels.map((index) => this.#at(index).formula);
    return new LtlChecker(this.graph, formulas, control);
  }

  write(indices: Subset, note?: string): string {
    const formulas = Array.from(indices, (index) => {
      const { text, name } = this.sourceOf(index);
      return { text, name: name === text ? undefined : name };
    });
    const lines = this.layout.write(formulas, this.compared, note);
    return lines.map((line) => `${line}\n`).join('');
  }

  #at(index: number): Requirement {
    const requirement = this.requirements[index];
    if (!requirement) throw argumentError('an index', `below ${this.size}`, index);
    return requirement;
  }
}

/** Every check has an answer. Each model is tried on all formulas, which grows the subset. */
class LtlChecker implements Checker {
  readonly size: number;
  readonly givesCores = true;
  readonly solver: LtlSolver;

  constructor({ nodes }: Graph, formulas: Int32Array, control: Control) {
    this.size = formulas.length;
    this.solver = new (native().LtlSolver)(Int32Array.from(nodes), formulas, control);
  }

  check(subset: Subset, { isGrowing = false }: Hints = {}): CheckResult {
    return this.solver.isSatisfiable(subset, isGrowing)
      ? { isSatisfiable: true, correction: this.solver.correction() }
      : { isSatisfiable: false, core: this.solver.core() };
  }

  [Symbol.dispose](): void {
    this.solver[Symbol.dispose]();
  }
}
