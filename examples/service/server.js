// An HTTP service that streams conflicts and validity cores as NDJSON.
//
//     node examples/service/server.js [PORT] [POOL_SIZE] [MAX_PAUSED]
//     curl --data-binary @examples/laptop.gcnf 'http://127.0.0.1:8080/enumerate?kind=both'
//     curl --data-binary @examples/altitude-switch.lus 'http://127.0.0.1:8080/ivc?limit=10'

import { once } from 'node:events';
import { createServer } from 'node:http';
import {
  allIvcs,
  configure,
  enumerate,
  MuskitError,
  poolLoad,
  readFormula,
  readModel,
} from 'muskit';

/** What one request may take. */
const MILLISECONDS = 60_000;
const MEMORY_LIMIT = 256 * 2 ** 20;

const ROUTES = new Map([
  ['/enumerate', { read: readFormula, search: enumerate }],
  ['/ivc', { read: readModel, search: allIvcs }],
]);

const STATUSES = {
  ERR_MUSKIT_ARGUMENT: 400,
  ERR_MUSKIT_READ: 400,
  ERR_MUSKIT_PARSE: 400,
  ERR_MUSKIT_LIMIT: 413,
  ERR_MUSKIT_MEMORY: 413,
};

/** Only these come from the client. `smtSolver`, above all, names a program to run. */
function optionsFrom(query) {
  return {
    ...(query.has('kind') && { kind: query.get('kind') }),
    ...(query.has('limit') && { limit: Number(query.get('limit')) }),
  };
}

const lineOf = (value) => `${JSON.stringify(value)}\n`;

async function stream({ read, search }, query, request, response, signal) {
  const bounds = { signal, memoryLimit: MEMORY_LIMIT };
  // A stream that is not read to its end would be destroyed, and the reply could not say why.
  const body = request.iterator({ destroyOnReturn: false });
  const input = await read(body, { ...bounds, name: query.get('name') ?? 'request' });
  const run = search(input, { ...bounds, ...optionsFrom(query), timeout: MILLISECONDS });
  response.write(lineOf({ type: 'problem', sha256: input.sha256, warnings: input.warnings }));
  for await (const result of run) {
    // While this waits for a slow client, the search pauses.
    if (!response.write(lineOf({ type: 'ivc', ...result }))) {
      await once(response, 'drain', { signal });
    }
  }
  response.end(lineOf({ type: 'summary', ...run.summary }));
}

function fail(response, status, { code, message }) {
  if (!response.headersSent) response.writeHead(status, { connection: 'close' });
  response.end(lineOf({ type: 'error', code, message }));
}

function serve(request, response) {
  response.setHeader('content-type', 'application/x-ndjson');
  const [path, query] = request.url.split('?');
  const route = request.method === 'POST' && ROUTES.get(path);
  if (!route) return fail(response, 404, { message: 'POST a file to /enumerate or /ivc' });
  if (poolLoad().isFull) {
    response.setHeader('retry-after', '5');
    return fail(response, 503, { message: 'Too many searches are running; try again later' });
  }

  const departure = new AbortController();
  response.on('close', () => departure.abort());
  // A client that sends or reads too slowly is dropped.
  const patience = setTimeout(() => response.destroy(), 2 * MILLISECONDS);
  stream(route, new URLSearchParams(query), request, response, departure.signal)
    .catch((error) => {
      if (departure.signal.aborted) return;
      if (!(error instanceof MuskitError)) console.error(error);
      fail(response, STATUSES[error.code] ?? 500, error);
    })
    .finally(() => clearTimeout(patience));
}

const [port = 8080, poolSize, maxPaused] = process.argv.slice(2).map(Number);
configure({ poolSize, maxPaused });
const server = createServer(serve).listen(port, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}`);
});
