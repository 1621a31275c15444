import fs from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { PAGE_TYPES } from '../preview/media-types';
import { Refusal } from './refusal';

const POLICY = [
  ...['default-src', 'base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
  ...['script-src', 'style-src', 'font-src', 'connect-src', 'img-src'].map((directive) => `${directive} 'self'`),
].join('; ');

/** The phone page's own files. They hold nothing of the studio, so they need no token. */
export async function servePage(response: ServerResponse, folder: string, route: string): Promise<void> {
  const name = route === '/' ? 'index.html' : route.slice(1);
  const type = /^[\w-]+\.\w+$/.test(name) && PAGE_TYPES.get(path.extname(name));
  const bytes = type && (await fs.readFile(path.join(folder, name)).catch(() => null));
  if (!bytes) throw new Refusal(404, 'There is nothing at this address.');
  // A font's name holds its hash.
  const caching = name.endsWith('.woff2') && { 'Cache-Control': 'max-age=31536000, immutable' };
  response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': POLICY, ...caching }).end(bytes);
}
