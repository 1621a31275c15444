import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { FORMAT_NAMES, type Format } from '../../shared/encoding';
import { UserError } from '../../shared/errors';
import { executableName, installedCopies } from './search-path';

export const ENCODERS: Record<Format, string> = {
  mp3: 'libmp3lame',
  aac: 'aac',
  opus: 'libopus',
  vorbis: 'libvorbis',
  flac: 'flac',
};

const MIN_VERSION = 4;

export interface Ffmpeg {
  program: string;
  version: string;
  formats: Format[];
}

/** A program cannot be started from inside the asar archive, so packages keep it beside it. */
const outsideArchive = (file: string): string => file.replace(/\bapp\.asar(?=[\\/])/, 'app.asar.unpacked');

function ifPresent(load: () => string | null): string[] {
  try {
    const file = outsideArchive(load() ?? '');
    return fs.existsSync(file) ? [file] : [];
  } catch {
    return [];
  }
}

const bundled = (): string[] => [
  ...ifPresent(() => require('ffmpeg-static')),
  // The command of an installed app cannot load a package from the app's archive.
  ...ifPresent(() => path.join(__dirname, '../node_modules/ffmpeg-static', executableName('ffmpeg'))),
];

/** A build from 2018. Only an installation by npm has it. */
const lastResort = (): string[] => ifPresent(() => require('@ffmpeg-installer/ffmpeg').path);

let announceLastResort: (warning: string) => void;

/** Resolves to a warning for the DJ, if ever the last resort is used. */
export const lastResortWarning = new Promise<string>((resolve) => {
  announceLastResort = resolve;
});

/** Gives what is wrong with a program that is no ffmpeg for us. */
async function examine(program: string): Promise<Ffmpeg | string> {
  const answer = await promisify(execFile)(program, ['-encoders'], { timeout: 15_000, windowsHide: true }).catch(
    () => null,
  );
  if (!answer) return 'it could not be run';
  // A build from git has a name in place of a number.
  const version = /ffmpeg version n?(\S+)/.exec(answer.stderr)?.[1];
  if (!version) return 'it is not ffmpeg';
  if (Number.parseInt(version, 10) < MIN_VERSION)
    return `it is ffmpeg ${version}, and ${MIN_VERSION} is the oldest that will do`;
  const has = (format: Format): boolean => new RegExp(`^ A\\S+ ${ENCODERS[format]} `, 'm').test(answer.stdout);
  return { program, version, formats: (Object.keys(ENCODERS) as Format[]).filter(has) };
}

const examined = new Map<string, Promise<Ffmpeg | string>>();

function examineOnce(program: string): Promise<Ffmpeg | string> {
  const finding = examined.get(program) ?? examine(program);
  examined.set(program, finding);
  return finding;
}

const lacking = (format: Format): string => `the ${ENCODERS[format]} encoder, which ${FORMAT_NAMES[format]} needs`;

/** One that the user names is never passed over silently. */
async function checkChosen(program: string, format?: Format): Promise<Ffmpeg> {
  const found = await examineOnce(program);
  if (typeof found !== 'string' && (!format || found.formats.includes(format))) return found;
  const fault = typeof found === 'string' || !format ? found : `it lacks ${lacking(format)}`;
  throw new UserError(`FFMPEG_PATH names ${program}, but ${fault}. Correct it or unset it.`);
}

async function search(format?: Format): Promise<Ffmpeg> {
  let unfit: string | undefined;
  for (const source of [() => installedCopies('ffmpeg'), bundled, lastResort]) {
    for (const program of source()) {
      const found = await examineOnce(program);
      if (typeof found === 'string') continue;
      if (format && !found.formats.includes(format)) {
        unfit ??= `${program} lacks ${lacking(format)}. Choose another format, install a full ffmpeg,`;
        continue;
      }
      if (source === lastResort) {
        const why = unfit ? `No other ffmpeg has ${lacking(format as Format)}` : 'No other ffmpeg was found';
        announceLastResort(`${why}, so a build from 2018 is in use. Install a current ffmpeg.`);
      }
      return found;
    }
  }
  throw new UserError(
    `${unfit ?? `No ffmpeg ${MIN_VERSION} or later was found. Install ffmpeg,`} or set FFMPEG_PATH to one.`,
  );
}

const located = new Map<Format | undefined, Promise<Ffmpeg>>();

/**
 * The ffmpeg that is to encode `format`, or without one to decode: the user's choice, else the first that can among the
 * system's, the bundled one and the last resort. After a failure it looks afresh, so installing one needs no restart.
 */
export function locateFfmpeg(format?: Format): Promise<Ffmpeg> {
  const chosen = process.env.FFMPEG_PATH;
  const finding =
    located.get(format) ??
    (chosen ? checkChosen(chosen, format) : search(format)).catch((error: unknown) => {
      located.delete(format);
      examined.clear();
      throw error;
    });
  located.set(format, finding);
  return finding;
}
