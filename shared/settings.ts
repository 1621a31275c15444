import * as z from 'zod';
import { CONTROLS } from './controls';
import {
  DEFAULT_TITLE_PORT,
  LIVE_GAIN_RANGE,
  MAX_CHANNEL_PAIRS,
  MAX_TITLE_DELAY_SECONDS,
  SOURCES,
  TITLE_PROGRAMS,
  type TitleProgram,
} from './live';
import { MAX_BINDINGS } from './midi';
import type { Server } from './server';
import { UNTOUCHED_SOUND } from './sound';
import { CART_PADS } from './sound-limits';
import { soundSchema } from './sound-schema';
import { DEFAULT_TITLE_TEMPLATE, titleTemplateSchema } from './title';

const PORT_MESSAGE = 'The port is a number from 1024 to 65535.';
const DELAY_MESSAGE = `The delay of titles is from 0 to ${MAX_TITLE_DELAY_SECONDS} seconds.`;

const bindingSchema = z.object({
  device: z.string().max(200),
  kind: z.enum(['note', 'cc', 'bend']),
  channel: z.int().min(0).max(15),
  number: z.int().min(0).max(127),
  control: z.enum(CONTROLS),
});

export const preferencesSchema = z.object({
  endsWithList: z.boolean(),
  /** The playlist is topped up from the library. */
  keepsGoing: z.boolean(),
  /** The playlist warns of the US limits, and what tops it up keeps them. */
  keepsUsLimits: z.boolean(),
  /** The monitor plays during a show. */
  monitors: z.boolean(),
  /** The monitor's. Its device is empty for the system's own choice. */
  playerVolume: z.number().min(0).max(1),
  playerDevice: z.string().max(200),
  cueVolume: z.number().min(0).max(1),
  /** `null` for the monitor's. */
  cueDevice: z.string().max(200).nullable(),
  /** On one output, the cue takes the left ear and the programme the right. Otherwise the programme is dimmed. */
  splitsCue: z.boolean(),
  /** The microphone cannot pick the monitor up, so that need not be turned down. */
  wearsHeadphones: z.boolean(),
  /** On speakers, the monitor is muted and not just dimmed while the microphone is open. */
  mutesSpeakers: z.boolean(),
  hearsOwnVoice: z.boolean(),
  soundsAlarm: z.boolean(),
  /** The device to capture: empty for the system's own choice, `null` for none. */
  micDevice: z.string().max(200).nullable(),
  micIsStereo: z.boolean(),
  /** The file on each pad. */
  carts: z.array(z.string().nullable()).length(CART_PADS),
  cartLoops: z.array(z.boolean()).length(CART_PADS),
  ...soundSchema.shape,
  /** From the next show on. */
  isDirect: z.boolean(),
  usesMediaKeys: z.boolean(),
  /** The first steps have been shown for long enough. */
  knowsTheWay: z.boolean(),
  /** For the next show, in milliseconds since 1970. */
  startsAt: z.number().nullable(),
  stopsAt: z.number().nullable(),
  checksAir: z.boolean(),
  silenceAlarmSeconds: z.number().min(2).max(120),
  fallbackPlaylistId: z.int().nullable(),
  records: z.boolean(),
  /** `null` is "Skywave" in the user's music folder. */
  recordingFolder: z.string().nullable(),
  splitsRecordings: z.boolean(),
  titleTemplate: titleTemplateSchema,
  nowPlayingFile: z.string().nullable(),
  source: z.enum(SOURCES),
  /** The input, and the output whose sound is the computer's. Each is empty for the system's own choice. */
  lineDevice: z.string().max(200),
  computerDevice: z.string().max(200),
  /** Counted from 0. */
  linePair: z
    .int()
    .min(0)
    .max(MAX_CHANNEL_PAIRS - 1),
  computerPair: z
    .int()
    .min(0)
    .max(MAX_CHANNEL_PAIRS - 1),
  liveGainDb: z.number().min(LIVE_GAIN_RANGE[0]).max(LIVE_GAIN_RANGE[1]),
  /** The DJ hears a live source from where it is made, so in the monitor it would be an echo. */
  monitorsLive: z.boolean(),
  titlesFrom: z.enum(Object.keys(TITLE_PROGRAMS) as TitleProgram[]),
  /** `null` for the program's usual place. */
  titlesPath: z.string().nullable(),
  titlesPort: z.int(PORT_MESSAGE).min(1024, PORT_MESSAGE).max(65535, PORT_MESSAGE),
  titleDelaySeconds: z.number(DELAY_MESSAGE).min(0, DELAY_MESSAGE).max(MAX_TITLE_DELAY_SECONDS, DELAY_MESSAGE),
  midiBindings: z.array(bindingSchema).max(MAX_BINDINGS, `At most ${MAX_BINDINGS} MIDI controls can be bound.`),
  usesGlobalKeys: z.boolean(),
});

export type Preferences = z.infer<typeof preferencesSchema>;

export const DEFAULT_SILENCE_ALARM_SECONDS = 8;

export const DEFAULT_PREFERENCES: Preferences = {
  endsWithList: false,
  keepsGoing: false,
  keepsUsLimits: false,
  playerVolume: 0.8,
  playerDevice: '',
  monitors: true,
  cueVolume: 0.8,
  cueDevice: null,
  splitsCue: false,
  wearsHeadphones: false,
  mutesSpeakers: false,
  hearsOwnVoice: false,
  soundsAlarm: true,
  micDevice: null,
  micIsStereo: false,
  carts: new Array(CART_PADS).fill(null),
  cartLoops: new Array(CART_PADS).fill(false),
  ...soundSchema.parse(UNTOUCHED_SOUND),
  crossfadeSeconds: 3,
  trimSilence: true,
  normalize: true,
  isDirect: false,
  usesMediaKeys: true,
  knowsTheWay: false,
  startsAt: null,
  stopsAt: null,
  checksAir: true,
  silenceAlarmSeconds: DEFAULT_SILENCE_ALARM_SECONDS,
  fallbackPlaylistId: null,
  records: false,
  recordingFolder: null,
  splitsRecordings: false,
  titleTemplate: DEFAULT_TITLE_TEMPLATE,
  nowPlayingFile: null,
  source: 'playlist',
  lineDevice: '',
  computerDevice: '',
  linePair: 0,
  computerPair: 0,
  liveGainDb: 0,
  monitorsLive: false,
  titlesFrom: 'none',
  titlesPath: null,
  titlesPort: DEFAULT_TITLE_PORT,
  titleDelaySeconds: 0,
  midiBindings: [],
  usesGlobalKeys: false,
};

/** Stored with a new user's first settings. Settings from before there was a choice keep their sound. */
export const NEWCOMERS_PREFERENCES: Partial<Preferences> = { segue: 'auto' };

export interface SavedServer {
  id: string;
  /** Go live connects to it. */
  enabled: boolean;
  /** The server that it stands in for. */
  backupFor: string | null;
  server: Server;
  hasPassword: boolean;
  isEncrypted: boolean;
  /** The keyring has been asked for its password, and has not given it. */
  isLocked: boolean;
}

/** The settings as the window sees them: without passwords. */
export interface SettingsView {
  servers: SavedServer[];
  preferences: Preferences;
  /** `null` until it has been asked. */
  hasKeyring: boolean | null;
}
