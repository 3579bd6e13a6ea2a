// How the command line names a Redis, for a worker and for a client.

import { readFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { messageOf, MuskitError } from '../errors.js';
import type { TlsOptions } from '../queue/tls.js';

export interface RedisFlags {
  /** `true` if the flag has no URL. */
  redis?: string | true;
  redisCa?: string;
  redisCert?: string;
  redisKey?: string;
}

/** Unlike an argument, it does not show in the list of processes. */
const VARIABLE = 'MUSKIT_REDIS_URL';

export const redisFlag = (description: string): Option =>
  new Option('--redis [url]', `${description} (default URL: $${VARIABLE})`);

export function addTlsFlags(command: Command): Command {
  return command
    .option('--redis-ca <file>', 'for rediss://, the authorities to trust, as PEM')
    .option('--redis-cert <file>', 'for rediss://, a client certificate, as PEM')
    .option('--redis-key <file>', 'the private key of that certificate, as PEM');
}

/** The variable alone does not move a search to the queue, so these flags would be ignored. */
export function refuseTlsFlagsAlone({ redis, redisCa, redisCert, redisKey }: RedisFlags): void {
  if (redis !== undefined || (redisCa ?? redisCert ?? redisKey) === undefined) return;
  const message = '--redis-ca, --redis-cert and --redis-key need --redis';
  throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
}

export async function redisOf(flags: RedisFlags): Promise<{ url: string; tls: TlsOptions }> {
  const url = typeof flags.redis === 'string' ? flags.redis : process.env[VARIABLE];
  if (!url) {
    const message = `The address of Redis is missing; give --redis URL, or set ${VARIABLE}`;
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', message);
  }
  const tls = {
    ca: await contentOf('--redis-ca', flags.redisCa),
    cert: await contentOf('--redis-cert', flags.redisCert),
    key: await contentOf('--redis-key', flags.redisKey),
  };
  return { url, tls };
}

async function contentOf(flag: string, path?: string): Promise<Buffer | undefined> {
  if (path === undefined) return undefined;
  if (path.includes('-----BEGIN')) {
    throw new MuskitError('ERR_MUSKIT_ARGUMENT', `${flag} takes a file's name, not its text`);
  }
  return readFile(path).catch((cause: unknown) => {
    const message = `${flag} ${path}: cannot be read: ${messageOf(cause)}`;
    throw new MuskitError('ERR_MUSKIT_READ', message, { cause });
  });
}

/** For messages that quote an argument, which may be a URL in the wrong place. */
export function withoutLogins(message: string): string {
  return message
    .replace(/(rediss?:\/\/)(?!\[USER:)[^\s,].*@/gi, '$1***@')
    .replace(/(rediss?:\/\/\S*?[?&]password=)[^\s']*/gi, '$1***');
}
