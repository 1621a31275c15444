import { messageOf } from '../../shared/errors';
import { CEILING_DB, type Sound, UNTOUCHED_SOUND } from '../../shared/sound';
import { soundSchema } from '../../shared/sound-schema';
import { checkDirect, type OutputPlan } from '../outputs/outputs';
import { checked, type EncodingWish, encodingOf, serverOf } from './server-option';
import { UsageError } from './terminal';

export interface SoundFlags {
  segue?: string;
  process?: string;
  crossfade: string;
  normalize?: boolean;
  target?: string;
  trimSilence?: boolean;
  direct?: boolean;
  schedule?: string;
}

export interface StreamFlags extends SoundFlags {
  playlist?: string;
  to?: string[];
  backup?: string;
  format: string;
  bitrate?: string;
  sampleRate?: string;
  mono?: boolean;
  vbr?: boolean;
  loop?: boolean;
  shuffle?: boolean;
  fallback?: string;
  airCheck?: boolean;
  record?: string;
  splitHourly?: boolean;
  titleTemplate: string;
  titlesFrom?: string;
  titleDelay?: string;
  nowPlaying?: string;
  json?: boolean;
}

function wishOf({ format, bitrate, sampleRate, mono, vbr }: StreamFlags): EncodingWish {
  return {
    format: format.toLowerCase(),
    bitrate: bitrate === undefined ? undefined : Number(bitrate.replace(/k$/i, '')),
    sampleRate: sampleRate === undefined ? undefined : Number(sampleRate),
    channels: mono ? 1 : 2,
    vbr,
  };
}

/** Throws a UsageError that names what is wrong. */
export function planOf(flags: StreamFlags): OutputPlan {
  const { to = [], backup, direct: isDirect } = flags;
  if (backup && to.length === 0) throw new UsageError('--backup stands in for the first --to, so it needs one.');
  if (flags.splitHourly && !flags.record) throw new UsageError('--split-hourly goes with --record.');
  const wish = wishOf(flags);
  const plan: OutputPlan = {
    targets: to.map((url, index) => ({ id: String(index + 1), server: serverOf(url, wish) })),
    rehearsalEncoding: encodingOf(wish),
    isDirect,
    checksAir: flags.airCheck,
  };
  if (backup) plan.targets.push({ id: 'backup', server: serverOf(backup, wish), backupFor: '1' });
  try {
    if (isDirect) checkDirect(plan);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
  return plan;
}

export function soundOf(flags: SoundFlags): Sound {
  const { crossfade, target, normalize = target !== undefined, trimSilence = false } = flags;
  const numbers = { crossfadeSeconds: Number(crossfade), ...(target !== undefined && { targetLufs: Number(target) }) };
  const choices = {
    segue: flags.segue?.toLowerCase() ?? 'crossfade',
    processing: flags.process?.toLowerCase() ?? 'off',
  };
  const sound = checked(soundSchema, { ...UNTOUCHED_SOUND, ...numbers, ...choices, normalize, trimSilence });
  const [overlaps, isLevelled] = [
    sound.crossfadeSeconds > 0 || sound.segue !== 'crossfade',
    normalize || sound.processing !== 'off',
  ];
  if (flags.direct && (overlaps || isLevelled || trimSilence)) {
    throw new UsageError(
      '--direct decodes nothing, so it cannot go with --crossfade, --normalize or --trim-silence, nor with --segue or --process.',
    );
  }
  // Two loud tracks add up to more than full scale, so an overlap alone has just that much taken off.
  return { ...sound, ceilingDb: isLevelled ? CEILING_DB : overlaps || (flags.schedule && !flags.direct) ? 0 : null };
}
