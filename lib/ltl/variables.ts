// Comparisons of a variable with a number or a value, as formulas over hidden atoms. Whatever
// those atoms are, the comparisons of one variable agree on one value for it, so their exclusions
// hold in every step and in every subset of the requirements.

import { describe } from '../errors.js';
import { firstPlace } from '../input/lines.js';
import { FALSE, not, TRUE, type Graph } from './graph.js';
import { constantOf } from './operators.js';
import { CONSTANT, type Token } from './tokens.js';

/** Numbers are exact, as multiples of 10 to the minus this. */
const DECIMALS = 60;
/** They are also doubled: `x < c` is then `x <= c - 1`, which no other number gives. */
const ONE = 2n * 10n ** BigInt(DECIMALS);

const MIRRORED: Partial<Record<string, string>> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

function numberOf(text: string): bigint | undefined {
  const [, sign, whole, part = '', exponent = '0'] =
    /^(-?)(\d{1,60})(?:\.(\d{0,30}))?(?:e([+-]?[0-2]?\d))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const size = 2n * BigInt(whole + part) * 10n ** BigInt(DECIMALS + Number(exponent) - part.length);
  return sign ? -size : size;
}

const isName = (side: string) => /^[a-z_]/i.test(side) && !CONSTANT.test(side);

/** Without a type it is what its uses show. */
interface Variable {
  type?: 'boolean' | 'integer' | 'real' | 'enumeration';
  range?: [bigint, bigint];
  /** What it is compared with, or for an enumeration the values that it has. */
  numbers: Set<bigint>;
  values: Set<string>;
  /** Made when they are first needed. */
  atMost?: { limits: bigint[]; formulas: number[] };
  equals?: Map<string, number>;
}

export class Variables {
  /** Whether a variable without a declared type has whole values only. */
  areIntegers = false;
  /** As NuSMV writes them. */
  readonly declarations: string[] = [];
  readonly #variables = new Map<string, Variable>();
  readonly #declaredValues = new Set<string>();

  constructor(private readonly graph: Graph) {}

  /** Takes a type of NuSMV. Gives the reason if it cannot. */
  declare(name: string, type: string): string | undefined {
    if (this.#variables.has(name)) return `${describe(name)} is declared twice`;
    const variable = this.#variableOf(name);
    const range = /^(-?\d+)\s*\.\.\s*(-?\d+)$/.exec(type)?.slice(1).map(numberOf) ?? [];
    const values = /^\{([^]*)\}$/
      .exec(type)?.[1]
      ?.split(',')
      .map((value) => value.trim());
    const [low, high] = range;
    if (type === 'boolean' || type === 'integer' || type === 'real') {
      variable.type = type;
    } else if (low !== undefined && high !== undefined && low <= high) {
      Object.assign(variable, { type: 'integer', range });
    } else if (values?.every(isName)) {
      Object.assign(variable, { type: 'enumeration', values: new Set(values) });
      for (const value of values) this.#declaredValues.add(value);
    } else {
      const known = 'boolean, integer, real, a range, or an enumeration of names';
      return `the type ${describe(type)} is not supported; it must be ${known}`;
    }
    this.declarations.push(`${name} : ${type}`);
    return undefined;
  }

  /** Call it for every token of a file with comparisons, before any is translated. */
  note({ kind, text, sides }: Token): void {
    if (kind === 'atom') this.#variableOf(text).type ??= 'boolean';
    if (!sides) return;
    const [name, , other] = this.#oriented(sides);
    const variable = this.#variableOf(name);
    const number = numberOf(other);
    if (number !== undefined) variable.numbers.add(number);
    else if (CONSTANT.test(other)) variable.type ??= 'boolean';
    else if (variable.type === undefined) variable.values.add(other);
  }

  /** The formula of an atom or a comparison, or else the reason why it has none. */
  translate({ text, sides }: Token): number | string {
    if (!sides) {
      const { type = 'boolean' } = this.#variables.get(text) ?? {};
      return type === 'boolean'
        ? this.graph.atom(text)
        : `${describe(text)} is not declared boolean`;
    }
    const [name, relation, other] = this.#oriented(sides);
    const formula = this.#compare(name, relation === '!=' ? '=' : relation, other);
    if (typeof formula === 'string') return `${describe(text)} is not supported: ${formula}`;
    return relation === '!=' ? not(formula) : formula;
  }

  #oriented([left, written, right]: NonNullable<Token['sides']>): [string, string, string] {
    const relation = written === '==' ? '=' : written;
    if (isName(left) && !this.#declaredValues.has(left)) return [left, relation, right];
    return [right, MIRRORED[relation] ?? relation, left];
  }

  #variableOf(name: string): Variable {
    const variable = this.#variables.get(name) ?? { numbers: new Set(), values: new Set() };
    this.#variables.set(name, variable);
    return variable;
  }

  #compare(name: string, relation: string, other: string): number | string {
    const { graph } = this;
    const variable = this.#variableOf(name);
    const rival = isName(other) ? this.#variables.get(other) : undefined;
    if (!isName(name)) return 'it has no variable';
    if (variable.type === 'boolean') {
      const isBoolean = CONSTANT.test(other) || rival?.type === 'boolean';
      if (!isBoolean || relation !== '=') return `${describe(name)} is also used as a Boolean`;
      return not(graph.xor(graph.atom(name), rival ? graph.atom(other) : constantOf(other)));
    }
    if (rival || (isName(other) && relation !== '=')) {
      return 'it compares two variables, and one side must be a number or a value';
    }
    const number = numberOf(other);
    if (number === undefined && !isName(other)) return `${describe(other)} is no decimal number`;
    const isEnumeration = variable.values.size > 0;
    if (isEnumeration === (number !== undefined))
      return `${describe(name)} has both numbers and names as values`;
    if (number === undefined) {
      return this.#equalitiesOf(variable).get(other) ?? `${describe(name)} has no such value`;
    }
    const [below, atMost] = [this.#atMost(variable, number - 1n), this.#atMost(variable, number)];
    if (relation === '=') return graph.and(atMost, not(below));
    if (relation.startsWith('<')) return relation === '<' ? below : atMost;
    return not(relation === '>' ? atMost : below);
  }

  /** The variable has the first value whose atom is true. If none is, it has the last or another. */
  #equalitiesOf(variable: Variable): Map<string, number> {
    if (variable.equals) return variable.equals;
    const { graph } = this;
    const equals = new Map<string, number>();
    let isLater = TRUE;
    for (const value of variable.values) {
      const isLast = variable.type === 'enumeration' && equals.size === variable.values.size - 1;
      const atom = isLast ? TRUE : graph.hiddenAtom();
      equals.set(value, graph.and(isLater, atom));
      isLater = graph.and(isLater, not(atom));
    }
    return (variable.equals = equals);
  }

  /** The variable is at most the first limit whose atom is true. */
  #atMost(variable: Variable, limit: bigint): number {
    const isWhole = variable.type === 'integer' || (this.areIntegers && !variable.type);
    const floor = (number: bigint) => (isWhole ? number - (((number % ONE) + ONE) % ONE) : number);
    if (!variable.atMost) {
      const all = new Set(
        [...variable.numbers].flatMap((number) => [number - 1n, number].map(floor)),
      );
      const limits = [...all].sort((a, b) => (a < b ? -1 : 1));
      let formula = FALSE;
      const formulas = limits.map((each) => {
        const [low = each, high = each + 1n] = variable.range ?? [];
        if (each >= low)
          formula = each >= high ? TRUE : this.graph.or(formula, this.graph.hiddenAtom());
        return formula;
      });
      variable.atMost = { limits, formulas };
    }
    const { limits, formulas } = variable.atMost;
    return (
      formulas[firstPlace(limits.length, (place) => (limits[place] ?? 0n) >= floor(limit))] ?? TRUE
    );
  }
}
