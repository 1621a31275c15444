import fs from 'node:fs';
import path from 'node:path';
import { protocol } from 'electron';
import { PAGE_TYPES } from '../../preview/media-types';

export const APP_ORIGIN = 'app://skywave';
export const PAGE_URL = `${APP_ORIGIN}/index.html`;
export const RENDERER_FOLDER = path.join(__dirname, 'renderer');

/** Time for Chromium to pass a large answer on. */
const HANDOVER_MS = 15;

/** Must be called before the app is ready. */
export function declareAppProtocol(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
}

/** The page may reach its own files and the preview server, and nothing else. */
function contentPolicy(previewOrigin: string): string {
  return [
    ...['default-src', 'base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
    ...['script-src', 'style-src', 'font-src'].map((directive) => `${directive} 'self'`),
    ...['media-src', 'img-src', 'connect-src'].map((directive) => `${directive} ${previewOrigin}`),
  ].join('; ');
}

/** Resolves once the page has its script, and can get on without us for a while. */
export function serveRenderer(previewBase: string): Promise<void> {
  const headers = { 'Content-Security-Policy': contentPolicy(new URL(previewBase).origin) };
  return new Promise((resolve) => {
    protocol.handle('app', ({ url }) => {
      const name = path.basename(new URL(url).pathname);
      const [file, type] = [path.join(RENDERER_FOLDER, name), PAGE_TYPES.get(path.extname(name))];
      if (!type || !fs.existsSync(file)) return new Response(null, { status: 404 });
      if (name === 'main.js') setTimeout(resolve, HANDOVER_MS);
      return new Response(fs.readFileSync(file), { headers: { ...headers, 'Content-Type': type } });
    });
  });
}
