// Straight-line code over floating-point cells, with 0 and 1 for false and true.

export enum Op {
  Not,
  And,
  Or,
  Xor,
  Implies,
  Choose,
  Equal,
  Less,
  AtMost,
  Add,
  Subtract,
  Multiply,
  Divide,
  Quotient,
  Remainder,
  Floor,
  Define,
}

export const OPS: Partial<Record<string, Op>> = {
  not: Op.Not,
  and: Op.And,
  or: Op.Or,
  xor: Op.Xor,
  '=>': Op.Implies,
  ite: Op.Choose,
  '=': Op.Equal,
  '<': Op.Less,
  '>': Op.Less,
  '<=': Op.AtMost,
  '>=': Op.AtMost,
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  '/': Op.Divide,
  div: Op.Quotient,
  mod: Op.Remainder,
  to_int: Op.Floor,
};

/** Choices for a variable without its equation, besides a value: what the equation says, or not. */
export const [OBEY, ABOVE, BELOW] = [NaN, Infinity, -Infinity];

/** The numbers are cells. `Define` sets a variable, and its `second` is 1 for a Boolean. */
export interface Instruction {
  op: Op;
  target: number;
  first: number;
  second: number;
  third: number;
}

export function execute(code: Instruction[], cells: Float64Array, choices: Float64Array): void {
  for (const { op, target, first, second, third } of code) {
    const a = cells[first] ?? 0;
    const b = cells[second] ?? 0;
    let value: number;
    switch (op) {
      case Op.Not:
        value = 1 - a;
        break;
      case Op.And:
      case Op.Multiply:
        value = a * b;
        break;
      case Op.Or:
        value = a + b - a * b;
        break;
      case Op.Xor:
        value = Number(a !== b);
        break;
      case Op.Implies:
      case Op.AtMost:
        value = Number(a <= b);
        break;
      case Op.Choose:
        value = a ? b : (cells[third] ?? 0);
        break;
      case Op.Equal:
        value = Number(a === b);
        break;
      case Op.Less:
        value = Number(a < b);
        break;
      case Op.Add:
        value = a + b;
        break;
      case Op.Subtract:
        value = a - b;
        break;
      case Op.Divide:
        value = a / b;
        break;
      case Op.Quotient:
        value = Math.sign(b) * Math.floor(a / Math.abs(b));
        break;
      case Op.Remainder:
        value = a - Math.abs(b) * Math.floor(a / Math.abs(b));
        break;
      case Op.Floor:
        value = Math.floor(a);
        break;
      case Op.Define:
        value = choices[target] ?? OBEY;
        if (Number.isNaN(value)) value = a;
        else if (!Number.isFinite(value)) value = second ? 1 - a : a + Math.sign(value);
    }
    cells[target] = value;
  }
}
