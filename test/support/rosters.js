import { atLeast, atMost, Rules } from '../../dist/index.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/**
 * Nurses for days of three shifts, two to a shift, as `[name, variables, relation, bound]`. Nobody has
 * two shifts in a day, or an early one after a night.
 */
export function rosterOf(nurses, days, mostShifts) {
  const works = (nurse, shift) => `x${nurse * 3 * days + shift + 1}`;
  const shifts = range(3 * days);
  return [
    ...range(nurses).flatMap((nurse) => [
      ...range(days).map((day) => [
        `day ${nurse} ${day}`,
        range(3).map((i) => works(nurse, 3 * day + i)),
        '<=',
        1,
      ]),
      ...range(days - 1).map((day) => [
        `rest ${nurse} ${day}`,
        [2, 3].map((i) => works(nurse, 3 * day + i)),
        '<=',
        1,
      ]),
      [`limit ${nurse}`, shifts.map((shift) => works(nurse, shift)), '<=', mostShifts],
    ]),
    ...shifts.map((shift) => [
      `demand ${shift}`,
      range(nurses).map((nurse) => works(nurse, shift)),
      '>=',
      2,
    ]),
  ];
}

export function rulesOf(roster) {
  const rules = new Rules();
  for (const [name, variables, relation, bound] of roster) {
    rules.add(name, (relation === '>=' ? atLeast : atMost)(bound, variables));
  }
  return rules;
}

export const opbOf = (roster) =>
  roster
    .map(
      ([, variables, relation, bound]) =>
        `${variables.map((name) => `+1 ${name}`).join(' ')} ${relation} ${bound} ;\n`,
    )
    .join('');
