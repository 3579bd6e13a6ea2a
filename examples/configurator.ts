// A bicycle configurator: it greys out what is impossible, says why, and offers the cheapest way
// out. Run it with Node 22.18 or later: node examples/configurator.ts

import { and, atMost, exactly, implies, openSession, or, Rules } from 'muskit';

const FRAMES = ['city', 'trekking', 'racing'] as const;
const GEARS = ['hub gears', 'derailleur'] as const;
const EXTRAS = ['motor', 'belt', 'rack', 'child seat', 'dynamo'] as const;
const OPTIONS = [...FRAMES, ...GEARS, ...EXTRAS];
type Option = (typeof OPTIONS)[number];

const KILOGRAMS = { motor: 6, 'hub gears': 2, rack: 1, 'child seat': 4, dynamo: 1 };

const catalogue = new Rules(OPTIONS)
  .addHard(exactly(1, FRAMES))
  .addHard(exactly(1, GEARS))
  .add('a belt needs hub gears', implies('belt', 'hub gears'))
  .add('a racing frame takes only a derailleur', implies('racing', 'derailleur'))
  .add('a racing frame has no mounts', implies('racing', and('-rack', '-motor')))
  .add('a child seat sits on the rack', implies('child seat', 'rack'))
  .add('the motor feeds the lights', or('-motor', '-dynamo'))
  .add('the parts may weigh 12 kg', atMost(12, KILOGRAMS));

const session = await openSession(catalogue);

/** The options that no bicycle with these picks can have. */
async function greyedOut(picked: Option[]): Promise<Option[]> {
  const { literals = [] } = await session.backbone({ assume: picked });
  return OPTIONS.filter((option) => literals.includes(`-${option}`));
}

/** The picks and the rules that together exclude an option. */
async function whyNot(wanted: Option, picked: Option[]): Promise<string[]> {
  const { names } = await session.findMus({ assume: [wanted], choices: picked });
  return names;
}

/** The picks to give up for it. The earlier a pick was made, the more it costs to lose. */
async function wayOut(wanted: Option, picked: Option[]): Promise<string> {
  const choices = picked.map((literal, place) => ({ literal, weight: picked.length - place }));
  const repair = await session.smallestMcs({ assume: [wanted], choices, hard: 'all' });
  if (repair.type === 'mcs') return `give up ${repair.names.join(' and ')}`;
  return repair.hardConflict ? 'no bicycle has it' : 'it fits already';
}

const picked: Option[] = ['motor', 'belt', 'trekking'];
console.log(`Picked: ${picked.join(', ')}`);
for (const option of await greyedOut(picked)) {
  console.log(`No ${option}: ${(await whyNot(option, picked)).join('; ')}`);
  console.log(`  To have it, ${await wayOut(option, picked)}.`);
}
session.dispose();
