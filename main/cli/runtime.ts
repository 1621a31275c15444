import { isOgg } from '../../shared/encoding';
import type { Sound } from '../../shared/sound';
import { encodingsOf, type OutputPlan } from '../outputs/outputs';

/** The limiter, trimming, Ogg's checksums and the air check each go over the audio in JavaScript. */
export function hasHotLoops(plan: OutputPlan, sound: Sound): boolean {
  const hasOgg = encodingsOf(plan).some(({ format }) => isOgg(format));
  return hasOgg || sound.ceilingDb !== null || sound.trimSilence || Boolean(plan.checksAir);
}
