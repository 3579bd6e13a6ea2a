import type { Listing } from '../native/types.js';
import type { Finding } from './findings.js';

/** The hitting sets of a listing, as MUSes. */
export function* listed(listing: Listing): Generator<Finding> {
  while (!listing.isDone()) yield { type: 'mus', listing, count: listing.next() };
}

/** Their number, multiplied out, less those that were `counted` before. */
export function* tallied(listing: Listing, counted: bigint): Generator<Finding> {
  while (!listing.isDone()) {
    const tally = listing.countNext();
    const repeated = tally.count < counted ? tally.count : counted;
    counted -= repeated;
    yield { type: 'mus', tally: { ...tally, count: tally.count - repeated } };
  }
}
