export const INVARIANT_ALGORITHMS = [
  'auto',
  'combined',
  'naive',
  'opt',
  'big',
  'approximate',
  'combined-naive',
  'combined-opt',
  'mis',
] as const;

export type InvariantAlgorithm = (typeof INVARIANT_ALGORITHMS)[number];
