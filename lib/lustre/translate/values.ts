import type { Type } from '../check/types.js';
import { nth } from '../fold.js';
import type { Sort, Term } from '../terms.js';

/** A record, which has `fields`, or an array or a tuple. */
export interface Compound {
  parts: Value[];
  fields?: string[];
}

/** An expression's value, with a term for each scalar. */
export type Value = Term | Compound;

export const sortOf = ({ kind }: Type): Sort =>
  kind === 'bool' ? 'Bool' : kind === 'real' ? 'Real' : 'Int';

/** A tuple of one is that one. */
export const tuple = (parts: Value[]): Value => (parts.length === 1 ? nth(parts, 0) : { parts });

export const scalarsOf = (value: Value): Term[] =>
  'parts' in value ? value.parts.flatMap(scalarsOf) : [value];

/** Combines values of one shape, scalar by scalar. */
export function zip(values: Value[], combine: (scalars: Term[]) => Term): Value {
  const shape = nth(values, 0);
  if (!('parts' in shape)) return combine(values as Term[]);
  const partsAt = (place: number): Value[] =>
    values.map((value) => nth((value as Compound).parts, place));
  return { ...shape, parts: shape.parts.map((_, place) => zip(partsAt(place), combine)) };
}

/** Makes a value of the type. Its scalars are called `name.field` and `name[index]`. */
export function expand(name: string, type: Type, make: (name: string, type: Type) => Term): Value {
  if (type.kind === 'record') {
    const { fields, parts } = type;
    return {
      fields,
      parts: parts.map((part, i) => expand(`${name}.${nth(fields, i)}`, part, make)),
    };
  }
  if (type.kind !== 'array' && type.kind !== 'tuple') return make(name, type);
  const parts = type.kind === 'tuple' ? type.parts : Array<Type>(type.size).fill(type.element);
  return { parts: parts.map((part, place) => expand(`${name}[${place}]`, part, make)) };
}
