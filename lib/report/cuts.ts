import type { Element } from '../ivc/system.js';
import { clip, html, number, plural, type Content } from './html.js';
import type { SetDigest } from './set-digest.js';

export interface Cuts {
  sets: SetDigest;
  /** Whether these were shown to be all. */
  isComplete: boolean;
}

export function cutsOf({ sets, isComplete }: Cuts, elements: readonly Element[]): Content {
  const items = sets.examples.map((cut) => {
    const names = cut.map((element) => elements[element]?.name).join(', ');
    return html`<li><code>${clip(names)}</code></li>`;
  });
  return html`<h2>Cut sets</h2>
    <p>
      The property can break if all elements of a cut set fail.
      ${plural(sets.count, 'minimal cut set')}${isComplete ? ' in all' : ' found, and there may be others'}.
      ${items.length < sets.count && `These are ${number(items.length)}: the smallest, and a sample of the others.`}
    </p>
    <ul class="members">
      ${items}
    </ul>`;
}
