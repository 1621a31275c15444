import type { IncomingMessage, ServerResponse } from 'node:http';
import { messageOf, UserError } from '../../shared/errors';
import type { Timebase } from '../audio/timebase';
import { RemoteFailure } from '../sources/http/failure';

/** One request. `signal` fires when it is over, because it was answered or because the client left. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  signal: AbortSignal;
  time: Timebase;
}

/** Answers with a line of plain text or, if the answer has begun, breaks it off so that it cannot pass for whole. */
export function refuse(response: ServerResponse, status: number, reason: string): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'X-Content-Type-Options': 'nosniff' });
  response.end(`${reason}\n`);
}

export function refuseWith(response: ServerResponse, error: unknown): void {
  const status = error instanceof RemoteFailure ? error.status : error instanceof UserError ? 404 : 500;
  refuse(response, status, messageOf(error));
}
