import type { Control } from '../native/types.js';

/** What a domain has of the job that it works for. */
export interface Host {
  readonly control: Control;
  /** Throws if the job is to stop. Call it every few milliseconds. */
  beat(): void;
  /** `depth` is the length up to which the running proof has ruled out counterexamples. */
  progress: { depth?: number };
}
