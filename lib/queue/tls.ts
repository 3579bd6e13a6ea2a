import { createPrivateKey, X509Certificate } from 'node:crypto';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { MuskitError } from '../errors.js';
import type { ParsedUrl } from './address.js';

/** For a client and for a worker. Each is PEM text, and needs `rediss://`. */
export interface TlsOptions {
  /** The certificates of the authorities to trust, in place of Node's own. */
  ca?: string | Uint8Array;
  /** The client certificate, for a Redis that asks for one. */
  cert?: string | Uint8Array;
  /** The private key of `cert`, not encrypted. */
  key?: string | Uint8Array;
}

const pem = (value: unknown) =>
  typeof value === 'string' || value instanceof Uint8Array ? undefined : 'a string or a buffer';

export const TLS_CHECKS = { ca: pem, cert: pem, key: pem };

const refusal = (message: string) => new MuskitError('ERR_MUSKIT_ARGUMENT', message);

/** What Node needs for the handshake, or nothing for a connection in clear. */
export function tlsOf(
  { address: { host }, usesTls }: ParsedUrl,
  options: TlsOptions,
): ConnectionOptions | undefined {
  const [ca, cert, key] = [options.ca, options.cert, options.key].map((value) =>
    value instanceof Uint8Array ? Buffer.from(value).toString() : value,
  );
  if (!usesTls) {
    if ((ca ?? cert ?? key) === undefined) return undefined;
    throw refusal('A certificate or a key needs TLS, but the address is redis://; use rediss://');
  }
  // Node takes any text for a CA, and then blames the server's certificate.
  if (ca !== undefined) certificateOf(ca, 'CA');
  if (cert !== undefined || key !== undefined) checkPair(cert, key);
  // Node sends SNI only when it is given a name, which may not be an IP address or end in a dot.
  const servername = isIP(host) ? undefined : host.toLowerCase().replace(/\.$/, '');
  return { servername, ca, cert, key };
}

function checkPair(cert?: string, key?: string): void {
  if (cert === undefined) throw refusal('The client key needs its certificate');
  if (key === undefined) throw refusal('The client certificate needs its key');
  if (!certificateOf(cert, 'client certificate').checkPrivateKey(privateKeyOf(key))) {
    throw refusal('The client key does not belong to the client certificate');
  }
}

function certificateOf(text: string, name: string): X509Certificate {
  try {
    return new X509Certificate(text);
  } catch {
    throw refusal(`Expected the ${name} to be PEM text with "-----BEGIN CERTIFICATE-----"`);
  }
}

function privateKeyOf(text: string) {
  try {
    return createPrivateKey(text);
  } catch {
    throw refusal('Expected the client key to be PEM text with a private key, not encrypted');
  }
}
