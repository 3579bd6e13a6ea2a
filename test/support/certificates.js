// A certificate authority that lasts for one test file, made with the `openssl` program.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/**
 * Makes a key and a certificate among the `scratch` files. Without an `issuer` it is an authority's.
 * `names` are those of a server, such as `DNS:localhost`.
 */
export function makeCertificate(scratch, name, issuer, names) {
  const [certFile, keyFile] = [scratch(`${name}.pem`), scratch(`${name}.key`)];
  const args = [
    ...'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' '),
    ...['-subj', `/CN=${name}`, '-out', certFile, '-keyout', keyFile],
    ...(issuer ? ['-CA', issuer.certFile, '-CAkey', issuer.keyFile] : []),
    ...(names ? ['-addext', `subjectAltName=${names}`] : []),
  ];
  execFileSync('openssl', args, { stdio: 'pipe' });
  return { certFile, keyFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
}
