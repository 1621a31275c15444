export const SOURCE_NAMES = { playlist: 'Playlist', line: 'Line input', computer: 'Computer sound' } as const;
export type Source = keyof typeof SOURCE_NAMES;
export type LiveSource = Exclude<Source, 'playlist'>;
export const SOURCES = Object.keys(SOURCE_NAMES) as Source[];

export const TITLE_PROGRAMS = {
  none: 'Nowhere',
  file: 'A text file',
  serato: 'Serato',
  virtualdj: 'VirtualDJ',
  mixxx: 'Mixxx',
  traktor: 'Traktor',
  mpris: 'A media player (MPRIS)',
} as const;
export type TitleProgram = keyof typeof TITLE_PROGRAMS;

export const DEFAULT_TITLE_PORT = 8765;
export const MAX_TITLE_DELAY_SECONDS = 120;
export const LIVE_GAIN_RANGE = [-20, 20] as const;
export const MAX_CHANNEL_PAIRS = 16;
export const SWITCH_SECONDS = 2;
/** What listeners read while no program says what is playing. */
export const UNTITLED_LIVE = 'Live';

/** What a live input is giving just now. */
export type Signal = 'opening' | 'sounding' | 'silent' | 'lost';

/** Why the playlist is heard in place of the live source: that has not sounded yet, has failed, or a track was asked for. */
export type Cover = 'waiting' | 'lost' | 'silent' | 'track';

export interface Credit {
  artist: string | null;
  title: string;
  album: string | null;
}

export interface LiveState {
  source: LiveSource;
  signal: Signal;
  /** Why it is lost, and what to try. */
  problem: string | null;
  cover: Cover | null;
  /** There is no sound server for the studio to ask, so the window captures it. */
  needsPage: boolean;
  /** What the other program is playing. */
  credit: Credit | null;
  titleProblem: string | null;
}

export interface LiveDevice {
  id: string;
  label: string;
  /** `null` where the system does not say. */
  channels: number | null;
}

export const ADVICE_ON_SILENCE: Record<LiveSource, string> = {
  line: 'Check the cable, the mixer’s master fader, and the device and channels under Source.',
  computer:
    'Play something through the chosen output. A program that drives the sound card itself (ASIO, JACK or plain ALSA) is not heard. On macOS, allow Skywave to record system audio.',
};

export const pairName = (pair: number): string => `${2 * pair + 1} and ${2 * pair + 2}`;
export const lacksPair = (pair: number): string =>
  `That device offers no channels ${pairName(pair)}. Choose others under Source.`;

export const UNPLUGGED_INPUT = 'It is unplugged. Plug it in, or choose another under Source.';
