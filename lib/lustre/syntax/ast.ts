// A program as it is written. `at` is an offset into its text.

export interface Name {
  name: string;
  at: number;
}

export type UnaryOperator = 'pre' | 'not' | 'negate' | 'real' | 'floor';
export type BinaryOperator =
  | ('*' | '/' | 'div' | 'mod' | '+' | '-')
  | ('<' | '<=' | '>' | '>=' | '=' | '<>')
  | ('and' | 'or' | 'xor' | '=>' | '->');

/** What an expression does with its operands. */
export type Form =
  | { kind: 'name'; name: string }
  | { kind: 'literal'; sort: 'bool' | 'int' | 'real'; text: string }
  | { kind: 'unary'; operator: UnaryOperator }
  | { kind: 'binary'; operator: BinaryOperator }
  | { kind: 'if' | 'tuple' | 'array' | 'element' | 'with-element' }
  | { kind: 'field' | 'with-field'; name: string }
  | { kind: 'record'; name: string; fields: string[] }
  | { kind: 'call'; name: string }
  /** The operands are the clock, the call's `arity` arguments, and the defaults. */
  | { kind: 'condact'; name: string; arity: number };

export type Expression = Form & { at: number; operands: readonly Expression[] };

export const operandsOf = (expression: Expression): readonly Expression[] => expression.operands;

export interface TypeSyntax {
  at: number;
  base: string | { low: bigint; high: bigint };
  /** Array sizes, the innermost first. */
  sizes: bigint[];
}

export interface Declaration<Type = TypeSyntax> extends Name {
  type: Type;
}

export type TypeDefinition = Name &
  (
    | { kind: 'alias'; type: TypeSyntax }
    | { kind: 'struct'; fields: Declaration[] }
    | { kind: 'enum'; values: Name[] }
  );

export interface Constant extends Name {
  type: TypeSyntax | undefined;
  value: Expression;
}

export interface Equation {
  at: number;
  targets: Name[];
  value: Expression;
}

/** All there is to an uninterpreted function. */
export interface Signature<Type = TypeSyntax> extends Name {
  inputs: Declaration<Type>[];
  outputs: Declaration<Type>[];
}

export interface Body {
  equations: Equation[];
  assertions: Expression[];
  properties: Name[];
  /** The names after `--%IVC`, if the node has that annotation. */
  elements: Name[] | undefined;
  /** The place of `--%MAIN`. */
  mainAt: number | undefined;
  /** The place of `--%REALIZABLE`. */
  realizableAt: number | undefined;
}

export interface Node<Type = TypeSyntax> extends Signature<Type>, Body {
  locals: Declaration<Type>[];
}

export interface Program {
  types: TypeDefinition[];
  constants: Constant[];
  functions: Signature[];
  nodes: Node[];
  /** The places of comments that look like annotations. */
  falseAnnotations: number[];
}
