/** `npm run format`: rewrites every file that Prettier or clang-format would change. */
import { cppFiles } from './lint/cpp.js';
import { installPackages } from './setup/packages.js';
import { npmTool, run } from './setup/project.js';

installPackages();
run(npmTool('prettier'), ['--write', '--list-different', '.']);
run('clang-format', ['-i', ...cppFiles]);
