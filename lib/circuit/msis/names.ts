export const INVARIANT_ALGORITHMS = [
  'auto',
  'combined',
  'naive',
  'opt',
  'big',
  'approximate',
] as const;

export type InvariantAlgorithm = (typeof INVARIANT_ALGORITHMS)[number];
