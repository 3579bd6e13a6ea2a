import { complement, difference, intersection, union, type Subset } from '../subsets/sets.js';

/** The elements of a model by their part in the proofs of one property. */
export interface Roles<List> {
  /** In every core found. */
  must: List;
  /** In some, but not in all. */
  may: List;
  /** In none. */
  irrelevant: List;
  /** The first core of least size. */
  smallest: List;
}

/** The analyses of Ghassabani, Whalen and Gacek (2017), kept up as cores arrive. */
export class CoreTally {
  count = 1;
  #inAll: Subset;
  #inSome: Subset;
  #smallest: Subset;

  constructor(first: Subset) {
    this.#inAll = this.#inSome = this.#smallest = first;
  }

  add(core: Subset): void {
    this.count++;
    this.#inAll = intersection(this.#inAll, core);
    this.#inSome = union(this.#inSome, core);
    if (core.length < this.#smallest.length) this.#smallest = core;
  }

  rolesAmong(size: number): Roles<Subset> {
    return {
      must: this.#inAll,
      may: difference(this.#inSome, this.#inAll),
      irrelevant: complement(size, this.#inSome),
      smallest: this.#smallest,
    };
  }
}
