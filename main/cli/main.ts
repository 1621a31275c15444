#!/usr/bin/env node
import '../runtime/file-threads';
import './head-start';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../../shared/errors';
import { DEFAULT_TITLE_TEMPLATE } from '../../shared/title';
import { lastResortWarning } from '../ffmpeg/locate';
import { check } from './check';
import { list } from './list';
import { serve } from './serve';
import { stream } from './stream';
import { printMessage, UsageError, watchOutputs } from './terminal';

const INPUTS = 'files, folders, playlists and URLs';
const URL_FORM = 'icecast://[user:password@]host[:port]/mount, or icecasts:// or shoutcast://';
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
/** Commander repeats the argument that it did not understand, which may be an address. */
const hidePasswords = (text: string): string => text.replace(/:\/\/.*@/g, '://…@');

const program = new Command('skywave')
  .description('Broadcast audio to Icecast, AzuraCast, LibreTime and SHOUTcast.')
  .version(SKYWAVE_VERSION)
  .configureOutput({ outputError: (text, write) => write(hidePasswords(text)) })
  .showHelpAfterError('Run "skywave --help" for usage.')
  .exitOverride();

const PLAYLIST = ['--playlist <name>', 'for a file of other DJ software that holds several'] as const;

const NAME = ['--name <name>', 'a host name that it is reached by; may be repeated'] as const;

const withSound = (command: Command): Command =>
  command
    .option('--segue <how>', 'auto joins tracks by ear; beat also mixes them in time where it can')
    .option('--crossfade <seconds>', 'from 0, a gapless join, to 12', '0')
    .option('--normalize', 'bring every track to the same loudness, and limit peaks')
    .option('--target <lufs>', 'the loudness for --normalize, which it implies (default: -16)')
    .option('--trim-silence', 'skip silence at the ends of files')
    .option('--process <preset>', 'gentle or radio: gain riding, compression and a true-peak limit');

withSound(program.command('stream'))
  .description('broadcast the inputs, in order')
  .argument('[input...]', INPUTS)
  .option(...PLAYLIST)
  .option('--schedule <file>', 'play by a schedule, and follow changes to it; needs no inputs')
  .option('--to <url>', `${URL_FORM}; may be repeated`, collect)
  .option('--backup <url>', 'a server that goes live only while the first is down')
  .option('--format <format>', 'mp3, aac, opus, vorbis or flac', 'mp3')
  .option('--bitrate <kbps>', 'in kbit/s (default: 128)')
  .option('--sample-rate <hz>', '(default: 44100; 48000 for Opus)')
  .option('--mono', 'one channel')
  .option('--vbr', 'let an MP3 vary around its bitrate')
  .option('--direct', 'send MP3 files as they are, without encoding them again')
  .option('--loop', 'start again at the end')
  .option('--shuffle', 'play everything once, in random order')
  .option('--fallback <input>', 'plays in a loop when the inputs run out or fall silent')
  .option('--air-check', 'tune in to each server, and report what listeners hear')
  .option('--record <dir>', 'keep the show, with a cue sheet')
  .option('--split-hourly', 'start a new recording on the hour')
  .option('--title-template <text>', 'from {artist}, {title} and {album}', DEFAULT_TITLE_TEMPLATE)
  .option('--titles-from <path>', 'a text file, a history of Serato, VirtualDJ or Mixxx, or traktor[:PORT] or mpris')
  .option('--title-delay <seconds>', 'before such a title goes out (default: 0)')
  .option('--now-playing <file>', 'keep the title in a text file')
  .option('--json', 'print one event per line')
  .addHelpText(
    'after',
    '\nWithout --to, the stream is offered on a local address.\nSKYWAVE_PASSWORD keeps the password out of the process list.',
  )
  .action(stream);

program
  .command('run')
  .description('run the whole studio without a window, on what the app has stored')
  .option('--live', 'go on air at once, from where the last show was')
  .option('--schedule <file>', 'make this the stored schedule, switch it on, and follow changes to it')
  .option('--password-file <file>', 'for servers whose passwords are in the keyring')
  .option('--remote <[host:]port>', 'serve the API and the phone page, on 127.0.0.1 unless a host is given')
  .option(...NAME, collect)
  .option('--tls-cert <file>', 'serve them over TLS, with this certificate')
  .option('--tls-key <file>', 'and its key')
  .option('--music <folder>', 'where remote callers may take music from (default: your music folder)')
  .option('--json', 'print one event per line')
  .addHelpText(
    'after',
    '\nSKYWAVE_HOME names the folder. SKYWAVE_PASSWORD can take the place of the file.\nSKYWAVE_TOKEN sets the token for --remote.',
  )
  .action(async (flags) => (await import('./run')).run(flags));

withSound(program.command('render'))
  .description('make the show into one file with chapters and a cue sheet, and print its tracklist')
  .argument('<input...>', INPUTS)
  .option(...PLAYLIST)
  .requiredOption('-o, --output <file>', 'ending in .mp3, .m4a, .opus, .ogg, .flac or .wav')
  .option('--bitrate <kbps>', 'in kbit/s (default: 192; 128 for Opus)')
  .option('--title-template <text>', 'from {artist}, {title} and {album}', DEFAULT_TITLE_TEMPLATE)
  .option('--json', 'print the result as JSON')
  .action(async (inputs, flags) => (await import('./render')).render(inputs, flags));

withSound(program.command('plan'))
  .description('show what a schedule would play')
  .argument('<schedule>')
  .option('--from <time>', 'ISO 8601, in the schedule’s zone unless it has an offset (default: now)')
  .option('--hours <number>', 'how far ahead', '24')
  .option('--json', 'print a JSON array')
  .action(async (file, flags) => (await import('./plan')).plan(file, flags));

program
  .command('analyse')
  .description('show each track’s loudness, cue points and tempo')
  .argument('<input...>', INPUTS)
  .option(...PLAYLIST)
  .option('--json', 'print a JSON array')
  .action(async (inputs, flags) => (await import('./analyse')).analyse(inputs, flags));

program
  .command('list')
  .description('show what the inputs would play')
  .argument('<input...>', INPUTS)
  .option(...PLAYLIST)
  .option('--json', 'print a JSON array')
  .action(list);

const library = program.command('library').description('the music library that the app uses, in SKYWAVE_HOME');

library
  .command('add')
  .description('add music folders, and bring the whole library up to date')
  .argument('<folder...>')
  .action(async (folders) => (await import('./library')).add(folders));

library
  .command('search')
  .description('show the tracks with a word that begins with each of these')
  .argument('<text...>')
  .option('--json', 'print a JSON array')
  .action(async (words, flags) => (await import('./library')).search(words, flags));

program
  .command('check')
  .description('test a server step by step, without disturbing whoever is on it')
  .argument('<url>', URL_FORM)
  .action(check);

program
  .command('serve')
  .description('run the preview server: prints its address, then one for each track')
  .argument('[input...]', INPUTS)
  .option('--port <number>', '0 takes a free one', '0')
  .option('--host <address>', 'off loopback, private addresses are not proxied', '127.0.0.1')
  .option(...NAME, collect)
  .option('--token <token>', 'in place of a random one; SKYWAVE_SERVE_TOKEN keeps it out of the process list')
  .addHelpText('after', '\nThe address + a full URL proxies that URL; the address + mp3/ + a full URL transcodes it.')
  .action(serve);

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  printMessage(hidePasswords(messageOf(error)));
  return error instanceof UsageError ? 2 : 1;
}

watchOutputs();
void lastResortWarning.then(printMessage);
program.parseAsync().catch((error: unknown) => {
  process.exitCode = exitStatusOf(error);
});
