import http from 'node:http';
import https from 'node:https';

const port = process.env.SKYWAVE_HEALTH_PORT ?? 8790;

/** @type {(client: typeof http | typeof https, path: string) => Promise<number | undefined>} */
const statusOf = (client, path) =>
  new Promise((resolve) => {
    // The certificate is for the station's name, and nothing secret is sent.
    const options = { host: '127.0.0.1', port, path, rejectUnauthorized: false };
    client.get(options, ({ statusCode }) => resolve(statusCode)).on('error', () => resolve(undefined));
  });

process.exit(((await statusOf(http, '/healthz')) ?? (await statusOf(https, '/healthz'))) === 200 ? 0 : 1);
