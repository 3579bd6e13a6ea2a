import { nth } from '../fold.js';

export interface Range {
  low: bigint;
  high: bigint;
}

export type Type =
  | { kind: 'bool' | 'real' }
  | { kind: 'int'; range?: Range }
  | { kind: 'enum'; name: string; values: string[] }
  | { kind: 'record'; name: string; fields: string[]; parts: Type[]; extent: Extent }
  | { kind: 'array'; element: Type; size: number; extent: Extent }
  | { kind: 'tuple'; parts: Type[]; extent: Extent };

/** How many scalars a value has, and how deep they lie. */
interface Extent {
  width: number;
  depth: number;
}

export const BOOL: Type = { kind: 'bool' };
export const INT: Type = { kind: 'int' };
export const REAL: Type = { kind: 'real' };

export const extentOf = (type: Type): Extent =>
  'extent' in type ? type.extent : { width: 1, depth: 0 };

function extentOfAll(parts: Type[], copies = 1): Extent {
  const extents = parts.map(extentOf);
  return {
    width: copies * extents.reduce((sum, { width }) => sum + Math.max(width, 1), 0),
    depth: 1 + extents.reduce((most, { depth }) => Math.max(most, depth), 0),
  };
}

export function arrayOf(element: Type, size: number): Type {
  return { kind: 'array', element, size, extent: extentOfAll([element], size) };
}

/** A tuple of one is that one. */
export function tupleOf(parts: Type[]): Type {
  return parts.length === 1 ? nth(parts, 0) : { kind: 'tuple', parts, extent: extentOfAll(parts) };
}

/** The order in which a record's fields are flattened: by name, with numbers by their value. */
export function fieldOrder(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (run) => run.padStart(20, '0'));
  return padded(a) + a < padded(b) + b ? -1 : 1;
}

export function recordOf(name: string, members: { name: string; type: Type }[]): Type {
  const sorted = members.toSorted((a, b) => fieldOrder(a.name, b.name));
  const parts = sorted.map(({ type }) => type);
  const fields = sorted.map((member) => member.name);
  return { kind: 'record', name, fields, parts, extent: extentOfAll(parts) };
}

/** The least type that holds the values of both, if there is one. */
export function join(a: Type, b: Type): Type | undefined {
  if (a === b) return a;
  if (a.kind === 'int' && b.kind === 'int') {
    if (!a.range || !b.range) return INT;
    const low = a.range.low < b.range.low ? a.range.low : b.range.low;
    const high = a.range.high > b.range.high ? a.range.high : b.range.high;
    return { kind: 'int', range: { low, high } };
  }
  if (a.kind === 'array' && b.kind === 'array' && a.size === b.size) {
    const element = join(a.element, b.element);
    return element && arrayOf(element, a.size);
  }
  if (a.kind === 'tuple' && b.kind === 'tuple' && a.parts.length === b.parts.length) {
    const parts = a.parts.map((part, place) => join(part, nth(b.parts, place)));
    return parts.every((part) => part !== undefined) ? tupleOf(parts) : undefined;
  }
  return undefined;
}

export function holds(wide: Type, narrow: Type): boolean {
  const both = join(wide, narrow);
  return both !== undefined && (both === wide || show(both) === show(wide));
}

/** Whether some value of the underlying sorts is not a value of the type. */
export function isConstrained(type: Type): boolean {
  if (type.kind === 'array') return isConstrained(type.element);
  if ('parts' in type) return type.parts.some(isConstrained);
  return type.kind === 'enum' || 'range' in type;
}

/** The type with `int` for each subrange and enumeration. */
export function unconstrained(type: Type): Type {
  if (type.kind === 'array') return arrayOf(unconstrained(type.element), type.size);
  if ('parts' in type) return { ...type, parts: type.parts.map(unconstrained) };
  return isConstrained(type) ? INT : type;
}

export function show(type: Type, withRanges = true): string {
  switch (type.kind) {
    case 'int':
      return type.range && withRanges
        ? `subrange [${type.range.low}, ${type.range.high}] of int`
        : 'int';
    case 'array':
      return `${show(type.element, withRanges)}[${type.size}]`;
    case 'tuple':
      return `(${type.parts.map((part) => show(part, withRanges)).join(', ')})`;
    default:
      return 'name' in type ? type.name : type.kind;
  }
}
