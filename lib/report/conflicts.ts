import type { Explainer } from '../api/explain.js';
import { bars, histogram } from './charts.js';
import { constraintOf, membersOf } from './constraints.js';
import { clip, html, number, percent, plural, row, table, type Content } from './html.js';
import { matrix } from './matrix.js';
import { endingNotice, notice, page, type Ending } from './page.js';
import type { SetDigest } from './set-digest.js';

const MOST_BARS = 10;
const MOST_NAMED = 4;
/** Conflicts are open until they have this many members together, and the first in any case. */
const OPEN_MEMBERS = 40;
const FIRST_RANKS = 10;
const MOST_RANKS = 200;

/** The results of a search for conflicts or corrections. */
export interface Conflicts {
  sets: Record<'mus' | 'mcs' | 'core', SetDigest>;
  ending: Ending;
  /** Whether the run was meant to list every set of its kinds. */
  isEnumeration: boolean;
  isDeduped: boolean;
}

export function conflictReport(file: string, results: Conflicts, explainer: Explainer): string {
  const { premises } = explainer;
  return page('Conflicts in', file, [
    premises && notice('The question', clip(premises, 2000), false),
    bodyOf(results, explainer),
  ]);
}

function bodyOf(results: Conflicts, explainer: Explainer): Content {
  const { sets, ending, isEnumeration, isDeduped } = results;
  const { mus, mcs, core } = sets;
  if (ending === 'satisfiable' || mcs.sizes.has(0)) {
    return notice('No conflict', 'All constraints can hold together.', false);
  }
  if (mus.sizes.has(0)) {
    return notice(
      'The hard clauses conflict',
      'They do so on their own: dropping constraints cannot help.',
    );
  }
  const found = [
    mus.count > 0 && `${plural(mus.count, 'conflict')} (MUS)`,
    mcs.count > 0 && `${plural(mcs.count, 'correction set')} (MCS)`,
    core.count > 0 && `${plural(core.count, 'core')} not shown minimal`,
  ].filter(Boolean);
  const ifComplete = isEnumeration
    ? notice(
        'Complete',
        'The run proved that there are no other sets of the kinds that it sought.',
        false,
      )
    : notice('Partial results', 'The run sought one set, and there may be others.');
  const shown = mus.count > 0 ? mus : mcs.count > 0 ? mcs : core;
  const noun = shown === mus ? 'MUS' : shown === mcs ? 'MCS' : 'Core';
  return [
    endingNotice(ending, ifComplete),
    html`<p id="counts">
      Found among ${plural(explainer.size, 'constraint')}: ${found.join(', ') || 'no set'}.
      ${isDeduped && 'Identical constraints count once; to drop one, drop all its copies.'}
    </p>`,
    found.length > 0 && [
      mus.count > 0 && smallestConflicts(mus, explainer),
      html`<h2>What to fix first</h2>`,
      mus.count > 0 && ranking(mus, explainer),
      corrections(results, explainer),
      html`<h2>Sizes</h2>
        <div class="charts">
          ${mus.count > 0 && histogram('Conflicts', mus.sizes)}
          ${mcs.count > 0 && histogram('Correction sets', mcs.sizes)}
          ${core.count > 0 && histogram('Cores not shown minimal', core.sizes)}
        </div>
        <h2>Sets against constraints</h2>`,
      matrix(shown, noun, explainer),
    ],
  ];
}

function smallestConflicts({ smallest, count }: SetDigest, explainer: Explainer): Content {
  let members = 0;
  const items = smallest.map((set, place) => {
    const isOpen = (members += set.length) <= OPEN_MEMBERS || place === 0;
    return html`<details ${isOpen && 'open'}>
      <summary>Conflict ${place + 1}, of ${plural(set.length, 'constraint')}</summary>
      ${membersOf(explainer, set)}
    </details>`;
  });
  return html`<h2>The conflicts</h2>
    <p>
      A conflict is a set of constraints that cannot all hold, though they can without any one.
      ${items.length < count && `These are the smallest ${items.length} of the ${number(count)} found.`}
    </p>
    <div id="conflicts">${items}</div>`;
}

function ranking(muses: SetDigest, explainer: Explainer): Content {
  const ranked = muses.ranking;
  const rows = ranked
    .slice(0, MOST_RANKS)
    .map(([index, uses]) =>
      row(
        `#${index + 1}`,
        percent(uses / muses.count),
        number(uses),
        explainer.explain(index).line,
        html`<span class="constraint">${constraintOf(explainer, index)}</span>`,
      ),
    );
  const header = ['Id', 'Share', 'Conflicts', 'Line', 'Constraint'];
  const top = ranked.slice(0, MOST_BARS).map(([index, uses]) => {
    const { name, text } = explainer.explain(index);
    const value = uses / muses.count;
    return { label: clip(`#${index + 1} ${name ?? text}`), value, text: percent(value) };
  });
  const inAll = ranked.filter(([, uses]) => uses === muses.count).length;
  return html`<p>
      Dropping a constraint ends the conflicts that it is in, and only those.
      ${plural(ranked.length, 'constraint is', 'constraints are')} in some conflict found, and
      ${inAll === 0 ? 'none is' : plural(inAll, 'is', 'are')} in all of them.
    </p>
    ${inAll < MOST_BARS && bars('Share of the conflicts', top, 1)}
    <div id="ranking">
      ${table('Constraints by their share of the conflicts', header, rows.slice(0, FIRST_RANKS))}
      ${
        rows.length > FIRST_RANKS &&
        html`<details>
          <summary>The next ${rows.length - FIRST_RANKS}</summary>
          ${table('Further constraints', header, rows.slice(FIRST_RANKS))}
        </details>`
      }
    </div>`;
}

function corrections({ sets, ending, isEnumeration }: Conflicts, explainer: Explainer): Content {
  const { mus, mcs } = sets;
  const heading = html`<h3>The smallest correction sets${ending !== 'complete' && ' found'}</h3>`;
  if (mcs.count === 0) {
    const hasAll = ending === 'complete' && isEnumeration;
    const hasFix = hasAll && [...mus.uses.values()].includes(mus.count);
    return html`${heading}
      <p>
        ${hasFix && 'Each constraint with a share of 100% is one: without it, no conflict is left.'}
        To list them here, run <code>muskit enumerate</code> with <code>--kind both</code>.
      </p>`;
  }
  const labelOf = (index: number) => {
    const { name, text } = explainer.explain(index);
    return `#${index + 1} (${clip(name ?? text, 40)})`;
  };
  const briefly = (set: readonly number[]) =>
    set.length <= MOST_NAMED ? set.map(labelOf).join(', ') : plural(set.length, 'constraint');
  const items = mcs.smallest.map(
    (set, place) =>
      html`<details ${place === 0 && 'open'}>
        <summary>Drop ${briefly(set)}</summary>
        ${membersOf(explainer, set)}
      </details>`,
  );
  return html`${heading}
    <p>
      Dropping any one of these sets ends every conflict.
      ${items.length < mcs.count && `They are ${items.length} of ${number(mcs.count)}.`}
    </p>
    <div id="corrections">${items}</div>`;
}
