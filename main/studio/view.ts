import type { EventEmitter } from 'node:events';
import type { StationState } from '../../shared/state';
import type { StationEvents } from './station/events';
import type { Station } from './station/station';

type Subscribe<Events extends Record<keyof Events, unknown[]>> = <Name extends keyof Events>(
  name: Name,
  listener: (...details: Events[Name]) => void,
) => void;

export interface Listenable<Events extends Record<keyof Events, unknown[]>> {
  on: Subscribe<Events>;
  off: Subscribe<Events>;
}

/** All that a front may know of the station. */
export interface StationView extends Listenable<StationEvents> {
  readonly state: Readonly<StationState>;
  readonly positionSeconds: number;
  readonly elapsedSeconds: number;
}

/** Without `emit`, and without the emitter that `on` would return. */
export function listenable<Events extends Record<keyof Events, unknown[]>>(
  emitter: EventEmitter<Events>,
): Listenable<Events> {
  type Listener = (...details: unknown[]) => void;
  // Each remote client listens too.
  const plain = (emitter as EventEmitter).setMaxListeners(0);
  return {
    on: (name, listener) => void plain.on(String(name), listener as Listener),
    off: (name, listener) => void plain.off(String(name), listener as Listener),
  };
}

export const viewOf = (station: Station): StationView => ({
  ...listenable<StationEvents>(station),
  get state() {
    return station.state;
  },
  get positionSeconds() {
    return station.positionSeconds;
  },
  get elapsedSeconds() {
    return station.elapsedSeconds;
  },
});

/** Listens until the signal. */
export const until =
  <All extends Record<keyof All, unknown[]>>(signal: AbortSignal, source: Listenable<All>): Listenable<All>['on'] =>
  (name, listener) => {
    source.on(name, listener);
    signal.addEventListener('abort', () => source.off(name, listener));
  };
