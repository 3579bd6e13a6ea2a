/** The C++ files that are formatted and linted. */
import { filesUnder } from '../setup/project.js';

export const cppFiles = ['native', 'test']
  .flatMap(filesUnder)
  .filter((file) => /\.(cpp|h)$/.test(file));
