export const ONE_CORE_ALGORITHMS = ['auto', 'uc', 'ucbf'] as const;
export const ALL_CORES_ALGORITHMS = ['auto', 'all-ivcs'] as const;
export const ELEMENT_KINDS = ['latches', 'gates', 'assumptions'] as const;

export type OneCoreAlgorithm = (typeof ONE_CORE_ALGORITHMS)[number];
export type AllCoresAlgorithm = (typeof ALL_CORES_ALGORITHMS)[number];
export type ElementKind = (typeof ELEMENT_KINDS)[number];
