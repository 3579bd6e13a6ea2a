import { startWorkerEarly } from './head-start.js';

startWorkerEarly(process.argv.slice(2));
void import('./program.js').then(async ({ run }) => {
  process.exitCode = await run(process.argv);
});
