// The one place that reads the URL of Redis. Any part of a malformed URL may be a piece of its
// password, so the errors here quote none of it.

import { MuskitError } from '../errors.js';

/** What a URL says, under the names of ioredis's options. */
export interface Address {
  host: string;
  port: number;
  /** A Unix socket, which takes the place of the host and the port. */
  path?: string;
  family: number;
  db: number;
  username?: string;
  password?: string;
  connectionName?: string;
}

export interface ParsedUrl {
  address: Address;
  usesTls: boolean;
  /** For messages: the scheme, the host and the port. */
  shown: string;
}

const DEFAULT_PORT = 6379;
const FORM = 'redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or the same with rediss://';
const ESCAPES = 'in a user or a password, write % as %25, / as %2F, ? as %3F and # as %23';

const ANY_TEXT = { pattern: /^/, expected: 'text' };
const NUMBER = { pattern: /^\d+$/, expected: 'a whole number' };

/** Any other parameter is refused: to ignore one such as `ssl=true` would be to mislead. */
const PARAMETERS = new Map([
  ['connectionName', ANY_TEXT],
  ['db', NUMBER],
  ['family', { pattern: /^[046]$/, expected: '4, 6, or 0 for either' }],
  ['password', ANY_TEXT],
  ['path', ANY_TEXT],
  ['port', NUMBER],
  ['tls', { pattern: /^(true|yes|on|1|\{\})$/i, expected: 'true, or to be left out' }],
  ['username', ANY_TEXT],
]);

const refusal = (message: string) => new MuskitError('ERR_MUSKIT_ARGUMENT', message);

export function parseUrl(text: unknown): ParsedUrl {
  const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !isWellFormed(url)) {
    const hint = typeof text === 'string' && text.includes('@') ? `; ${ESCAPES}` : '';
    throw refusal(`Expected the address of Redis as ${FORM}${hint}`);
  }
  const query = parametersOf(url);
  const hasLogin = url.username !== '' || url.password !== '';
  const address = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || (query.port ?? DEFAULT_PORT)),
    path: query.path,
    family: Number(query.family ?? 0),
    db: Number(url.pathname.slice(1) || (query.db ?? 0)),
    username: hasLogin ? decode(url.username, 'user') : query.username,
    password: hasLogin ? decode(url.password, 'password') : query.password,
    connectionName: query.connectionName,
  };
  const usesTls = url.protocol === 'rediss:' || query.tls !== undefined;
  const place = address.path ?? `${url.hostname}:${address.port}`;
  return { address, usesTls, shown: `${usesTls ? 'rediss' : 'redis'}://${place}` };
}

/** A `/`, `?` or `#` in a password ends the host early, and leaves the `@` behind it. */
function isWellFormed({ pathname, searchParams, hash }: URL): boolean {
  const unknown = [...searchParams].filter(([name]) => !PARAMETERS.has(name));
  return /^\/?\d*$/.test(pathname) && ![hash, ...unknown.flat()].join().includes('@');
}

function parametersOf({ searchParams }: URL): Partial<Record<string, string>> {
  for (const [name, value] of searchParams) {
    const form = PARAMETERS.get(name);
    if (!form) {
      // What follows an `&` in a password looks like a name.
      const isName = /^[\w.[\]-]{1,40}$/.test(name) && !searchParams.has('password');
      throw refusal(
        `The address of Redis has an unknown query parameter${isName ? `, "${name}"` : ''}; ` +
          `it takes only ${[...PARAMETERS.keys()].join(', ')}. For TLS, use rediss://`,
      );
    }
    if (!form.pattern.test(value)) {
      throw refusal(`Expected "${name}" in the address of Redis to be ${form.expected}`);
    }
  }
  return Object.fromEntries(searchParams);
}

function decode(part: string, name: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    throw refusal(
      `The ${name} in the address of Redis has a % that starts no UTF-8 escape; write % as %25`,
    );
  }
}
