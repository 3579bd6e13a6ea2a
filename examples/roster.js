// A week's roster that cannot be filled: why not, and the cheapest way to get one.

import { atLeast, atMost, findMus, Rules, smallestMcs } from 'muskit';

const NURSES = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'];
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const TIMES = ['early', 'late', 'night'];
const SHIFTS = DAYS.flatMap((day) => TIMES.map((time) => `${day} ${time}`));

const works = (nurse, shift) => `${nurse} ${shift}`;
const rules = new Rules();

for (const nurse of NURSES) {
  const all = SHIFTS.map((shift) => works(nurse, shift));
  rules.add(`${nurse} has five shifts at most`, atMost(5, all), { weight: nurse === 'H' ? 3 : 8 });
  for (const day of DAYS) {
    const today = TIMES.map((time) => works(nurse, `${day} ${time}`));
    rules.addHard(atMost(1, today));
  }
}
for (const shift of SHIFTS) {
  const staff = NURSES.map((nurse) => works(nurse, shift));
  rules.add(`${shift} has two nurses`, atLeast(2, staff), { weight: 10 });
}

const { names } = await findMus(rules);
const demands = names.filter((name) => name.endsWith('two nurses')).length;
console.log(`${demands} demands conflict with ${names.length - demands} limits.`);

const repair = await smallestMcs(rules);
console.log(`Give up, at a cost of ${repair.weight}: ${repair.names.join('; ')}`);
for (const nurse of NURSES) {
  const own = SHIFTS.filter((shift) => repair.model.includes(works(nurse, shift)));
  console.log(`${nurse}: ${own.join(', ')}`);
}
