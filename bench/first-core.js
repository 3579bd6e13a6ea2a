/** `node bench/first-core.js FILE` prints a line whenever `findMus` is known to have a core. */
import { findMus, readFormula } from '../dist/index.js';

const { type, indices } = await findMus(await readFormula(process.argv[2]), {
  onProgress({ best }) {
    if (best !== undefined) console.log(`core ${best}`);
  },
});
if (type === 'mus') console.log(`core ${indices.length}`);
