import { once } from 'node:events';
import net from 'node:net';
import * as dbus from '@homebridge/dbus-native';

const PATIENCE_MS = 1000;

export interface Call {
  destination: string;
  path: string;
  interface: string;
  member: string;
  signature?: string;
  body?: unknown[];
}

export interface Bus {
  /** Rejects on an error, and when the other side does not answer. */
  call(call: Call): Promise<unknown>;
  close(): void;
}

function socketPath(): string {
  const { DBUS_SESSION_BUS_ADDRESS = '', XDG_RUNTIME_DIR = `/run/user/${process.getuid?.()}` } = process.env;
  const [, kind, name] = /unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(DBUS_SESSION_BUS_ADDRESS) ?? [];
  return name ? `${kind === 'abstract' ? '\0' : ''}${decodeURIComponent(name)}` : `${XDG_RUNTIME_DIR}/bus`;
}

/** Rejects where there is none. */
export async function connectToBus(): Promise<Bus> {
  const stream = net.connect(socketPath());
  await once(stream, 'connect');
  // The library's types leave this function out.
  const { sessionBus } = dbus as unknown as { sessionBus(options: object): dbus.MessageBus };
  const bus = sessionBus({ stream, authMethods: ['EXTERNAL'] });
  bus.connection.on('error', () => stream.destroy());
  return {
    close: () => void stream.destroy(),
    call: (call) =>
      new Promise((resolve, reject) => {
        if (!stream.writable) return reject(new Error('The bus has gone.'));
        const timer = setTimeout(reject, PATIENCE_MS, new Error('No answer.'));
        bus.invoke({ ...call }, (error, value) => {
          clearTimeout(timer);
          if (error) reject(new Error(error.name));
          else resolve(value);
        });
      }),
  };
}
