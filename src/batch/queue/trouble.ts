/** Puts the errors of Redis into sentences that name the cure and hold no password. */
import { RedisTrouble, type RedisAddress } from './address.js';

export const CONNECT_SECONDS = 10;

/** Redis words the refusal of a command differently inside a script, and from one version to the next. */
const FORBIDDEN = /^NOPERM|ACL failure|user executing the script can't/;
const WRONG_PASSWORD = /^(NOAUTH|WRONGPASS)/;
const UNTRUSTED_CERTIFICATE = /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;

/** Whether Redis forbids what the queue has to do, so that trying again is of no use. */
export function isRefusal({ message }: Error): boolean {
  return FORBIDDEN.test(message);
}

/**
 * A server may quote the command that it refuses, so the password is taken out. No cause is attached, since an error
 * of ioredis carries its command, and that may carry the password too.
 */
export function troubleOf(address: RedisAddress, error: Error & { lastNodeError?: Error }): RedisTrouble {
  if (error instanceof RedisTrouble) return error;
  const cause = error.lastNodeError ?? error;
  const { password } = address.options;
  const said = cause.message.replace(/(, with args| script: ).*/s, '');
  const quote = password ? said.replaceAll(password, '***') : said;
  const trouble = connectionTrouble(address, cause) ?? commandTrouble(address, quote) ?? `cannot be used: ${quote}`;
  return new RedisTrouble(`Redis at ${address.shown} ${trouble}`);
}

function connectionTrouble({ options }: RedisAddress, error: NodeJS.ErrnoException): string | undefined {
  const { code = '', message } = error;
  const scheme = options.tls ? 'If it has no TLS, write redis://.' : 'If it wants TLS, write rediss://.';
  if (code === 'ABORT_ERR' || code === 'ETIMEDOUT')
    return `does not answer within ${CONNECT_SECONDS} s. Check the host and the port. ${scheme}`;
  if (UNTRUSTED_CERTIFICATE.test(code))
    return `has a certificate that is not trusted (${code}). Name the file of its authority in NODE_EXTRA_CA_CERTS.`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return 'has a certificate for another name. Put the name that your provider gives into the URL.';
  if (/CERTIFICATE_REQUIRED/.test(code)) return 'wants a client certificate. The queue can only give a password.';
  if (/CERT/.test(code)) return `has a certificate that is not valid (${code}).`;
  if (/^(ECONNRESET|EPIPE|ERR_SSL)/.test(code)) return `has closed the connection (${code}). ${scheme}`;
  if (code) return `cannot be reached (${code}). Check that it runs, and the host and the port.`;
  return /^(Connection is closed|Command timed out|None of startup nodes)/.test(message)
    ? 'has stopped answering.'
    : undefined;
}

function commandTrouble({ options }: RedisAddress, said: string): string | undefined {
  if (WRONG_PASSWORD.test(said))
    return options.password
      ? 'refuses the user name or the password.'
      : 'wants a password. Give it in ONTIME_REDIS_PASSWORD or in the URL.';
  if (FORBIDDEN.test(said))
    return `forbids what the queue has to do (${said}). Give its user the ACL rules "~ontime:* +@all -@dangerous".`;
  if (/READONLY/.test(said)) return 'is a read-only replica. Give the address of the primary.';
  if (/SELECT is not allowed|DB index is out of range/.test(said))
    return `has no database ${options.db}. Leave /${options.db} out of the URL.`;
  if (/^MOVED/.test(said)) return 'is a cluster, and its user may not ask for its nodes. Allow it "+cluster|slots".';
  return /CLUSTERDOWN/.test(said) ? 'is a cluster that is down, or not fully set up.' : undefined;
}
