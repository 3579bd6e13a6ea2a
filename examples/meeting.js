// Why is there no day for the meeting? Hard clauses say what a schedule is, and each wish is a
// named group of clauses.

import { enumerate, smallestMus } from 'muskit';

const [monday, tuesday, friday, online] = [1, 2, 3, 4];

const problem = {
  // Exactly one day.
  hard: [
    [monday, tuesday, friday],
    [-monday, -tuesday],
    [-monday, -friday],
    [-tuesday, -friday],
  ],
  soft: {
    'sales is away on Monday': [[-monday]],
    'the room is taken on Tuesday': [[-tuesday, online]],
    'the client comes in person': [[-online]],
    'nothing on a Friday': [[-friday]],
    'there is no projector on Monday or Tuesday': [[-monday], [-tuesday]],
  },
};

const { names } = await smallestMus(problem);
console.log('The shortest explanation:', names.join('; '));

for await (const fix of enumerate(problem, { kind: 'mcs' })) {
  console.log('It works without:', fix.names.join('; '));
}
