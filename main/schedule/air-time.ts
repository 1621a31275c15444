import { type Entry, playingSeconds } from '../../shared/entry';
import { cueInOf, endingOf, JINGLE_SECONDS } from '../../shared/points';
import { overlapOf, type Sound } from '../../shared/sound';

/** What a segue or trimming may take off a track that has not been analysed. Too much is better than too little. */
const GUESSED_LOSS_SECONDS = 5;

export type JoinSound = Pick<Sound, 'segue' | 'crossfadeSeconds' | 'trimSilence'>;

/** From an entry's start to the next one's, in milliseconds; `null` if it has no known end. */
export function airTimeOf(entry: Entry, sound: JoinSound): number | null {
  const [ending, seconds] = [endingOf(entry, sound), playingSeconds(entry)];
  if (ending) return Math.max(1, Math.round((ending.segue - cueInOf(entry, sound)) * 1000));
  if (seconds === null) return null;
  const isByEar = sound.segue !== 'crossfade';
  const overlap = isByEar ? 0 : overlapOf(sound.crossfadeSeconds, seconds, seconds);
  const loss = (isByEar || sound.trimSilence) && seconds > JINGLE_SECONDS ? GUESSED_LOSS_SECONDS : 0;
  return Math.max(1, Math.round((seconds - overlap - loss) * 1000));
}
