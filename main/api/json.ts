import type { IncomingMessage, ServerResponse } from 'node:http';
import { EventPipe } from '../runtime/event-pipe';
import { Refusal } from './refusal';

const MAX_BODY_BYTES = 2 ** 20;

/** The preview server's address holds its token, and an entry's URL may hold a password or a key. */
export const redacted = (json: string): string =>
  json
    .replace(/"previewBase":"[^"]*"/g, '"previewBase":null')
    .replace(
      /"location":"([a-z][a-z\d+.-]+:\/\/)(?:(?:[^"\\/?#]|\\.)*@)?((?:[^"\\?#]|\\.)*)(?:[^"\\]|\\.)*"/gi,
      '"location":"$1$2"',
    );

/** A long value goes in pieces, with the clock free to tick in between. */
export function sendJson(response: ServerResponse, status: number, value: object, headers = {}): void {
  response.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8', ...headers });
  const write = (text: string, isLast: boolean): unknown => (isLast ? response.end(`${text}\n`) : response.write(text));
  new EventPipe((text, isLast) => write(redacted(text), isLast)).send(value, true);
}

/** `undefined` for an empty body. */
export function readJson(request: IncomingMessage): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const refuse = (): void => reject(new Refusal(413, 'A body can be 1 MB at most.'));
    if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return refuse();
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) refuse();
      else chunks.push(chunk);
    });
    request.on('error', reject).on('end', () => {
      const text = Buffer.concat(chunks).toString().trim();
      try {
        resolve(text ? JSON.parse(text) : undefined);
      } catch {
        // The parser's own message quotes the body, which may hold a password.
        reject(new Refusal(400, 'The body is not JSON.'));
      }
    });
  });
}
