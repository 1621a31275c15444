import type { Events } from '../../shared/ipc';
import type { Payload } from './commands';

/** The commands that are answered under a ticket, and the event that answers each. */
interface Answers {
  findTracks: 'tracks';
  readTracks: 'tracks';
  findTrackIds: 'trackIds';
  pickScheduleMusic: 'picked';
  readShows: 'shows';
  readShow: 'show';
  readUse: 'use';
}

const waiting = new Map<number, (answer: never) => void>();
let lastTicket = 0;

export function answered(answer: { ticket: number }): void {
  waiting.get(answer.ticket)?.(answer as never);
}

/** Rejects with what is wrong, in words for the DJ. */
export function ask<Name extends keyof Answers>(name: Name, question: Payload<Name>): Promise<Events[Answers[Name]]> {
  const ticket = ++lastTicket;
  return new Promise<Events[Answers[Name]]>((resolve, reject) => {
    waiting.set(ticket, resolve);
    void window.skywave
      .invoke(name, { ...question, ticket })
      .then(({ problem }) => problem && reject(new Error(problem)));
  }).finally(() => waiting.delete(ticket));
}
