import fs from 'node:fs/promises';
import os from 'node:os';
import { messageOf } from '../../../shared/errors';
import { locateFfmpeg } from '../../ffmpeg/locate';
import type { Parts } from '../parts';

const LOG_LINES = 300;

export async function versions(): Promise<string> {
  const { electron, chrome, node } = process.versions;
  return [
    `Skywave ${SKYWAVE_VERSION} on ${os.type()} ${os.release()}, ${process.arch}`,
    electron ? `Electron ${electron}, Chromium ${chrome}, Node ${node}` : `Node ${node}`,
    `ffmpeg: ${await locateFfmpeg().then(({ version, program }) => `${version}, ${program}`, messageOf)}`,
  ].join('\n');
}

/** What someone would need in order to help. It holds no password, and not the preview server's token. */
export async function diagnostics({ station, settings, journal }: Parts): Promise<string> {
  const { previewBase: _, ...state } = station.state;
  const log = await fs.readFile(journal.file, 'utf8').catch(messageOf);
  return [
    await versions(),
    `Settings: ${JSON.stringify(settings.view, null, 1)}`,
    `State: ${JSON.stringify(state, null, 1)}`,
    `Log (${journal.file}):\n${log.split('\n').slice(-LOG_LINES).join('\n')}`,
  ].join('\n\n');
}
