import { codeOf, UserError } from '../../../shared/errors';

/** Why a URL gave no audio. The message holds no credentials; `status` is what the preview server answers. */
export class RemoteFailure extends UserError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const silence = (host: string): RemoteFailure => new RemoteFailure(504, `${host} does not answer.`);

export function explainNetworkError(error: unknown, host: string): RemoteFailure {
  if (error instanceof RemoteFailure) return error;
  const code = codeOf(error) ?? 'unknown cause';
  const failure = (message: string): RemoteFailure => new RemoteFailure(502, message);
  if (code === 'ETIMEDOUT') return silence(host);
  if (code === 'ENOTFOUND' || code.startsWith('EAI_')) return failure(`The host ${host} was not found.`);
  if (code === 'ECONNREFUSED') return failure(`Nothing is listening at ${host}.`);
  if (code === 'ECONNRESET' || code === 'EPIPE') return failure(`${host} broke off the connection.`);
  if (/CERT|SIGNATURE/.test(code)) return failure(`The certificate of ${host} is not trusted (${code}).`);
  if (code.startsWith('HPE_')) return failure(`${host} does not answer like a web server.`);
  return failure(`${host} could not be reached (${code}).`);
}

export function explainStatus(status: number, host: string): RemoteFailure {
  const causes: Record<number, string> = {
    401: 'wants a user and a password',
    403: 'does not allow access',
    404: 'has nothing at this address',
    410: 'has nothing at this address',
  };
  return new RemoteFailure(502, `${host} ${causes[status] ?? 'refused the request'} (HTTP ${status}).`);
}
