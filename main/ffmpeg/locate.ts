import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { UserError } from '../../shared/errors';

const REQUIRED_ENCODERS = ['libmp3lame'];

/** A program cannot be started from inside the asar archive, so packages keep it beside it. */
const outsideArchive = (file: string): string => file.replace(/\bapp\.asar(?=[\\/])/, 'app.asar.unpacked');

const isPackaged = __dirname.includes('app.asar');

/** Trying to run one that was never downloaded would put off the next until the rest of the program has loaded. */
const ifPresent = (file: string): string | null => (fs.existsSync(file) ? file : null);

function fromPackage(load: () => string | null): string | null {
  try {
    const file = load();
    return file && ifPresent(outsideArchive(file));
  } catch {
    return null;
  }
}

/** In order of preference. The last two are a 2018 build, which a package that is not for release has beside its archive. */
const CANDIDATES: (() => string | null)[] = [
  () => fromPackage(() => require('ffmpeg-static')),
  () => (isPackaged ? ifPresent(outsideArchive(path.join(__dirname, '../node_modules/ffmpeg-static/ffmpeg'))) : null),
  () => 'ffmpeg',
  () => fromPackage(() => require('@ffmpeg-installer/ffmpeg').path),
  () => (isPackaged ? path.join(__dirname, '../../ffmpeg') : null),
];

async function faultOf(program: string): Promise<string | null> {
  try {
    const options = { timeout: 15_000, windowsHide: true };
    const { stdout } = await promisify(execFile)(program, ['-hide_banner', '-encoders'], options);
    const lacking = REQUIRED_ENCODERS.filter((encoder) => !stdout.includes(` ${encoder} `));
    return lacking.length > 0 ? `it has no ${lacking.join(' or ')} encoder` : null;
  } catch {
    return 'it could not be run';
  }
}

/** Finds an ffmpeg that runs and has our encoders. One that the user names is never passed over silently. */
export async function findFfmpeg(chosen: string | undefined): Promise<string> {
  if (chosen) {
    const fault = await faultOf(chosen);
    if (fault) throw new UserError(`FFMPEG_PATH names ${chosen}, but ${fault}. Correct it or unset it.`);
    return chosen;
  }
  for (const candidate of CANDIDATES) {
    const program = candidate();
    if (program && !(await faultOf(program))) return program;
  }
  throw new UserError('No ffmpeg with an MP3 encoder was found. Install ffmpeg, or set FFMPEG_PATH to one.');
}

let located: Promise<string> | undefined;

/** Searches once, or again after a failure. */
export function locateFfmpeg(): Promise<string> {
  located ??= findFfmpeg(process.env.FFMPEG_PATH).catch((error: unknown) => {
    located = undefined;
    throw error;
  });
  return located;
}
