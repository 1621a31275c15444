import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Role } from '../../shared/remote';
import type { Timebase } from '../audio/timebase';
import type { Outcome, Studio } from '../studio/studio';
import { until } from '../studio/view';
import { EventStream } from './event-stream';
import { sendEverything, sendNews } from './events';
import { secretOf } from './gate';
import { readJson, sendJson } from './json';
import { type Described, openApiDocument } from './openapi';
import { wholeState } from './state';
import type { Vitals } from './vitals';

export interface Visit {
  request: IncomingMessage;
  response: ServerResponse;
  /** Fires when it has been answered, or the client has left. */
  signal: AbortSignal;
  role: Role;
  studio: Studio;
  vitals: Vitals;
  time: Timebase;
}

const STATUSES: Record<NonNullable<Outcome['cause']>, number> = {
  invalid: 400,
  forbidden: 403,
  unknown: 404,
  refused: 409,
  failed: 500,
};

export async function runCommand({ request, response, role, studio }: Visit, name: string): Promise<void> {
  const answers: Record<string, unknown> = {};
  const answer = (event: string, payload: unknown): unknown => Object.assign(answers, { [event]: payload });
  const { problem, cause, field } = await studio.carryOut(name, await readJson(request), { role, answer });
  if (!cause) return sendJson(response, 200, { problem, ...answers });
  sendJson(response, STATUSES[cause], field ? { problem: `${field}: ${problem}`, field } : { problem });
}

function streamEvents({ request, response, signal, role, studio, time }: Visit): void {
  const stream = new EventStream(response, time);
  const follow = /[?&]detail=full\b/.test(request.url ?? '') ? sendEverything : sendNews;
  until(signal, studio)('remote', () => studio.remote.roleOf(secretOf(request)) || response.destroy());
  follow(studio, (name, payload) => stream.send(name, payload), signal, role);
}

export const EVENTS_ROUTE = '/api/v1/events';

/** What can be read with GET. */
export const READINGS: Record<string, Described & { answer(visit: Visit): void }> = {
  '/api/v1/state': {
    about: 'The show, the playlists, the servers and the preferences.',
    type: 'application/json',
    answer: ({ response, studio }) => sendJson(response, 200, wholeState(studio)),
  },
  [EVENTS_ROUTE]: {
    about: 'The events state, track, alarm and notice, from the present state on.',
    type: 'text/event-stream',
    answer: streamEvents,
  },
  '/api/v1/openapi.json': {
    about: 'This document.',
    type: 'application/json',
    answer: ({ response, studio }) => sendJson(response, 200, openApiDocument(studio, READINGS)),
  },
  '/metrics': {
    about: 'Figures for Prometheus.',
    type: 'text/plain',
    answer: ({ response, vitals }) =>
      void response.writeHead(200, { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' }).end(vitals.metrics),
  },
  '/healthz': {
    about: 'Whether the studio is working. It answers 503 if the clock of a show has stopped.',
    type: 'application/json',
    isOpen: true,
    answer: ({ response, vitals: { isWorking } }) =>
      sendJson(response, isWorking ? 200 : 503, { status: isWorking ? 'ok' : 'stalled' }),
  },
};
