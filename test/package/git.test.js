import { pathToFileURL } from 'node:url';

import { checkout, Consumer, INSTALL_TIMEOUT, itWorksOnceInstalled } from './consumer.js';

describe("an install of the last commit from a git URL, which downloads the libraries' sources", () => {
  let consumer;

  before(function () {
    this.timeout(INSTALL_TIMEOUT);
    consumer = new Consumer();
    consumer.env.MUSKIT_SOLVERS = 'download';
    consumer.run('npm', 'install', '--prefer-offline', `git+${pathToFileURL(checkout).href}`);
  });

  after(() => consumer.remove());

  itWorksOnceInstalled(() => consumer);
});
