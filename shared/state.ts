import type { EndingKind } from './join';
import type { LiveState } from './live';
import type { Cursor } from './running-order';
import type { Faders } from './sound';

export type FailureKind =
  'password' | 'mount-in-use' | 'rejected' | 'server-down' | 'unknown-host' | 'lost' | 'tls' | 'certificate';

export type DestinationState =
  /** A backup whose primary is on air. */
  | { kind: 'standby' }
  | { kind: 'connecting' }
  | { kind: 'live' }
  | { kind: 'retrying'; failure: FailureKind; message: string }
  /** Trying again would not help. */
  | { kind: 'refused'; failure: FailureKind; message: string }
  | { kind: 'closed' };

/** What Skywave finds when it tunes in to its own stream. */
export type AirCheckState =
  | { kind: 'checking' }
  | { kind: 'heard' }
  /** The server encodes the stream again, so all that can be told is that there is sound. */
  | { kind: 'flowing' }
  | { kind: 'alarm'; fault: 'silent' | 'stalled' | 'other'; message: string }
  | { kind: 'unavailable'; message: string };

export interface Alarm {
  kind: 'ran-out' | 'silence' | 'air-check' | 'offline' | 'input';
  text: string;
}

export interface DestinationStatus {
  id: string;
  label: string;
  state: DestinationState;
  /** `null` while the server does not say. The peak is that of this show. */
  listeners: { current: number; peak: number } | null;
  /** `null` unless it is live and checked. */
  airCheck: AirCheckState | null;
  /** The link has been carrying less than the stream needs. */
  isSlow: boolean;
  /** In kbit/s, while the stream is stepped down. */
  reducedBitrate: number | null;
}

export const CHECK_STEPS = {
  lookup: 'Name lookup',
  connection: 'Connection',
  tls: 'TLS',
  password: 'Password',
  mount: 'Mount',
} as const;

/** One step of a connection test. A test ends at the first that fails. */
export interface CheckResult {
  step: keyof typeof CHECK_STEPS;
  outcome: 'passed' | 'skipped' | 'failed';
  /** What was found and, on a failure, what to try. */
  text: string;
  /** Of a certificate that the DJ could choose to trust. */
  fingerprint?: string;
}

export type ShowPhase = 'off' | 'rehearsing' | 'connecting' | 'live' | 'reconnecting' | 'stopping';

export const PHASE_SIGNS: Record<ShowPhase, string> = {
  off: 'OFF AIR',
  rehearsing: 'REHEARSAL',
  connecting: 'CONNECTING',
  live: 'ON AIR',
  reconnecting: 'RECONNECTING',
  stopping: 'STOPPING',
};

export interface NowPlaying {
  entryId: number;
  title: string;
  artist: string | null;
  /** What a relayed station says it is playing. */
  relayedTitle: string | null;
  /** Where it will end, which a cue point or trimmed silence brings forward. */
  durationSeconds: number | null;
  /** Where the next one starts, and in what way, if that goes by ear. */
  ending: { kind: EndingKind; segue: number } | null;
  introEnd: number | null;
}

/** What a mark on an entry does to the show when that entry ends. */
export type Hold = 'pause' | 'stop';

export type MicState = 'absent' | 'closed' | 'open';

export interface CartState {
  name: string;
  /** `null` until it is loaded. */
  seconds: number | null;
  problem: string | null;
  isPlaying: boolean;
}

export interface StationState {
  phase: ShowPhase;
  /** Rises with each show. */
  showNumber: number;
  nowPlaying: NowPlaying | null;
  paused: boolean;
  /** A marked entry has ended. A stop waits for the microphone and the carts, and Play calls either off. */
  hold: Hold | null;
  cursor: Cursor;
  /** The entry that follows, during a show. */
  nextId: number | null;
  /** The entry that Go live would start with, off air and during an audition. */
  startId: number | null;
  destinations: DestinationStatus[];
  /** Listeners are not hearing what they should. */
  alarm: Alarm | null;
  /** MP3 files go out as they are, past the mixer. */
  isDirect: boolean;
  /** `null` while the playlist is the source. */
  live: LiveState | null;
  /** The show waits for this server's mount, and `title` is what the DJ before is playing. */
  takeover: { serverId: string; title: string | null } | null;
  /** The show fades out and frees its mount as this track ends. */
  handsOver: boolean;
  /** The file being written. */
  recording: string | null;
  /** What listeners read in place of the tracks' titles. */
  titleOverride: string | null;
  mic: MicState;
  /** How often the input has run dry on air, in this show. */
  micDropouts: number;
  carts: (CartState | null)[];
  faders: Faders;
  /** The processing is switched out, for comparing. */
  isBypassed: boolean;
  /** The preview server’s address with its token, once it listens. */
  previewBase: string | null;
}

/** Another program's file that holds several playlists, each named by its folders and then itself. */
export interface ListChoice {
  file: string;
  lists: { path: string[]; tracks: number }[];
}

export interface EditingState {
  /** Waits for the DJ. */
  choice: ListChoice | null;
  /** What undo and redo would do, in words. */
  undo: string | null;
  redo: string | null;
  isImporting: boolean;
  /** Of reading tags. */
  progress: { done: number; total: number } | null;
}

export interface Notice {
  level: 'info' | 'warning' | 'error';
  text: string;
}

export interface LoggedNotice extends Notice {
  id: number;
  /** Milliseconds since 1970. */
  at: number;
}

/** Of one block of audio, or of a few together. */
export interface Levels {
  /** Linear peaks, left and right. */
  peaks: [number, number];
  /** The mix went past full scale, and only the limiter kept it from clipping. */
  clipped: boolean;
  /** Short-term loudness; `null` in silence. */
  lufs: number | null;
  /** What the processing's gain riding adds, and the most that its compressors and limiter take off. */
  rideDb: number;
  reductionDb: number;
  /** The entry that the position is in. */
  entryId: number | null;
  positionSeconds: number;
  /** Since the show went on air, or since the rehearsal began. */
  elapsedSeconds: number;
}

export interface DestinationSample {
  id: string;
  /** Ours, and what is known to be waiting further down the link. */
  queueSeconds: number;
  sentKbps: number;
  /** 0 for a lossless stream. */
  nominalKbps: number;
  listeners: number | null;
  /** Of the air check's listener: what it holds, and how far behind the mix it plays. */
  listenerBufferSeconds: number | null;
  delaySeconds: number | null;
  /** Audio was discarded since the previous sample. */
  dropped: boolean;
  /** The connection was lost or regained since the previous sample. */
  reconnected: boolean;
}

/** One point of the buffer graphs. */
export interface BufferSample {
  /** Milliseconds on the monotonic clock. */
  at: number;
  readAheadSeconds: number;
  destinations: DestinationSample[];
}

export const GRAPH_SECONDS = 90;
export const SAMPLES_PER_SECOND = 2;
export const MAX_SAMPLES = GRAPH_SECONDS * SAMPLES_PER_SECOND;
export const MAX_NOTICES = 200;

/** Connected to a server, or trying to be. */
export const isOnAir = (phase: ShowPhase): boolean => ['connecting', 'live', 'reconnecting'].includes(phase);

/** A show that was cut off by a crash, and could go on. */
export interface ResumeOffer {
  title: string | null;
  positionSeconds: number;
}

/** Of making a playlist into one file, which `name` names. */
export type ExportState = { name: string } & (
  | { kind: 'running'; percent: number }
  | { kind: 'done'; seconds: number; tracklist: string; skipped: string[] }
  | { kind: 'failed'; problem: string }
);
