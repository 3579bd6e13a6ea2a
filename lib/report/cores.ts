import type { Verdict } from '../api/proof-log.js';
import type { Element } from '../ivc/system.js';
import { bars } from './charts.js';
import { cutsOf, type Cuts } from './cuts.js';
import { clip, fitting, html, number, percent, plural, row, table, type Content } from './html.js';
import { endingNotice, notice, page, styleOf } from './page.js';
import type { SetDigest } from './set-digest.js';
import { sourceView, type Marks, type Role } from './source-view.js';
import { verdictOf, warningsOf, type Circumstances } from './verdicts.js';

const MOST_PROPERTIES = 40;
/** Each is shared among the properties. Together they keep a page under 5 MB. */
const BYTES = { sources: 2_400_000, cores: 1_000_000, traceability: 600_000 };

const FINAL_WORDS = { must: 'MUST', may: 'MAY', irrelevant: 'irrelevant' };
const EARLY_WORDS = { must: 'in all', may: 'in some', irrelevant: 'in none' };

export interface PropertyCores {
  verdict: Verdict;
  cores: SetDigest;
  notMinimal: WeakSet<readonly number[]>;
  /** Whether these were shown to be all its minimal cores. */
  isComplete: boolean;
  cuts?: Cuts;
}

/** The results of a search for validity cores, and the model that they speak of. */
export interface Cores extends Circumstances {
  properties: PropertyCores[];
  elements: readonly Element[];
  /** The lines of a Lustre program. */
  source?: readonly string[];
}

const wordsFor = ({ isComplete }: PropertyCores) => (isComplete ? FINAL_WORDS : EARLY_WORDS);

function roleOf({ cores }: PropertyCores, element: number): Role {
  const uses = cores.uses.get(element) ?? 0;
  return uses === 0 ? 'irrelevant' : uses === cores.count ? 'must' : 'may';
}

export function coreReport(file: string, results: Cores): string {
  const properties = results.properties.slice(0, MOST_PROPERTIES);
  const choices = properties.map(
    ({ verdict }, i) => html`<option id="p${i}">${clip(verdict.property, 80)}</option>`,
  );
  const rules = properties.map((_, i) => `main:has(#p${i}:checked) #of-p${i} { display: block; }`);
  return page('Validity cores of', file, [
    endingNotice(results.ending, noticeIfComplete(results.properties)),
    warningsOf(results),
    html`<p>
        A validity core is a set of elements that proves a property with no help from the others.
        ${results.kind !== 'property' && 'In a circuit, the property is that a bad state is never reached.'}
        A MUST element is in every minimal core, a MAY element in some, and an irrelevant one in
        none.
        ${
          properties.length < results.properties.length &&
          `Only the first ${MOST_PROPERTIES} of ${number(results.properties.length)} properties are shown.`
        }
      </p>
      <label class="pick"
        >Property
        <select id="property">
          ${choices}
        </select></label
      >
      ${styleOf(rules.join('\n'))}`,
    properties.map((property, i) => sectionOf(property, `p${i}`, results, 1 / properties.length)),
    traceability(properties, results.elements),
  ]);
}

function noticeIfComplete(properties: PropertyCores[]) {
  const proved = properties.filter(({ cores }) => cores.count > 0);
  if (proved.length === 0 && properties.some(({ cuts }) => cuts)) {
    return notice('Complete', 'The run proved that there are no other minimal cut sets.', false);
  }
  if (proved.length === 0) {
    return notice('No cores', 'Only a proof has cores, and the run gave none.', false);
  }
  return proved.every(({ isComplete }) => isComplete)
    ? notice('Complete', 'The run proved that there are no other minimal cores.', false)
    : notice(
        'Partial results',
        'The run sought one core for each property, and there may be others.',
      );
}

/** `share` is this property's part of the page's bytes. */
function sectionOf(
  property: PropertyCores,
  id: string,
  { elements, source, kind }: Cores,
  share: number,
): Content {
  const { verdict, cores, notMinimal, cuts } = property;
  const heading = [verdictOf(verdict, kind, share * BYTES.sources), cuts && cutsOf(cuts, elements)];
  if (cores.count === 0) return html`<section class="property" id="of-${id}">${heading}</section>`;

  const examples = cores.examples;
  const lists = fitting(examples, share * BYTES.cores, (core, i) => {
    const names = core.map((element) => elements[element]?.name).join(', ');
    return html`<p class="core" id="of-${id}c${i}">
      ● marks this core: <code>${clip(names, 3000) || 'it is empty'}</code>
    </p>`;
  });
  const shown = examples.slice(0, lists.length);
  const roles = elements.map((_, element) => roleOf(property, element));
  const marks: Marks = { words: wordsFor(property), roles, classes: elements.map(() => []) };
  shown.forEach((core, i) => {
    for (const element of core) marks.classes[element]?.push(`c${i}`);
  });
  const choices = shown.map(
    (core, i) =>
      html`<option id="${id}c${i}">
        ${i + 1}: ${plural(core.length, 'element')}${notMinimal.has(core) && ', not shown minimal'}
      </option>`,
  );
  const rules = shown.map((_, i) => {
    const picked = `#of-${id}:has(#${id}c${i}:checked)`;
    return `${picked} #of-${id}c${i}{display:block}${picked} .c${i} s{visibility:visible}`;
  });
  return html`<section class="property" id="of-${id}">
    ${heading} ${coverage(property, roles)}
    <h2>${source ? 'Source' : 'Elements'}</h2>
    <label class="pick">
      Core
      <select>
        ${choices}
      </select>
      ${shown.length < cores.count && `of ${number(cores.count)}: the smallest, and a sample of the others`}
    </label>
    ${lists} ${styleOf(rules.join(''))}
    ${sourceView(source, elements, marks, share * BYTES.sources)}
  </section>`;
}

function coverage({ cores, isComplete }: PropertyCores, roles: Role[]): Content {
  const count = (role: Role) => roles.filter((each) => each === role).length;
  const sizes = {
    'in every core': count('must'),
    'smallest core': cores.smallest[0]?.length ?? 0,
    'in some core': count('must') + count('may'),
  };
  const data = Object.entries(sizes).map(([label, size]) => {
    const value = size / Math.max(roles.length, 1);
    return { label, value, text: percent(value) };
  });
  const words = isComplete ? FINAL_WORDS : EARLY_WORDS;
  return html`<p class="roles">
      ${plural(cores.count, isComplete ? 'minimal core' : 'core')}${!isComplete && ' found'}. Of
      ${plural(roles.length, 'element')}: ${number(count('must'))} ${words.must},
      ${number(count('may'))} ${words.may}, ${number(count('irrelevant'))} ${words.irrelevant}.
    </p>
    ${bars(`Coverage${isComplete ? '' : ' by the cores found'}`, data, 1)}`;
}

function traceability(all: PropertyCores[], elements: readonly Element[]): Content {
  const properties = all.filter(({ cores }) => cores.count > 0);
  const hasLines = elements.some(({ line }) => line !== undefined);
  const used = [...elements.entries()].filter(([i]) =>
    properties.some(({ cores }) => cores.uses.has(i)),
  );
  const rows = fitting(used, BYTES.traceability, ([i, { name, line }]) => {
    const cells = properties.map(
      (property) => property.cores.uses.has(i) && wordsFor(property)[roleOf(property, i)],
    );
    return row(html`<code>${clip(name)}</code>`, ...(hasLines ? [line] : []), ...cells);
  });
  const header = [
    'Element',
    ...(hasLines ? ['Line'] : []),
    ...properties.map(({ verdict }) => clip(verdict.property, 80)),
  ];
  return (
    used.length > 0 &&
    html`<h2>Traceability</h2>
      <p>
        Which elements each property rests on. Those that are in no core are left out.
        ${rows.length < used.length && `Only ${number(rows.length)} of ${number(used.length)} rows fit here.`}
      </p>
      <div id="traceability">${table('Properties against elements', header, rows)}</div>`
  );
}
