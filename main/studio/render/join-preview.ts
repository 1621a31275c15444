import type { Entry } from '../../../shared/entry';
import { UserError } from '../../../shared/errors';
import { joinOf, spanOf } from '../../../shared/join';
import { isUrl } from '../../../shared/location';
import { cueInOf } from '../../../shared/points';
import { MixDown, type Treatment } from './mix-down';

const [BEFORE_SECONDS, AFTER_SECONDS] = [4, 4];

/** The few seconds in which one entry gives way to another, as they would go on air. Throws a UserError. */
export async function joinPreview(
  pair: [Entry, Entry],
  treatment: Treatment,
  signal: AbortSignal,
): Promise<Float32Array[]> {
  const { sound, analyses } = treatment;
  const shaped = async (entry: Entry): Promise<Entry> =>
    sound.segue === 'crossfade' || isUrl(entry.location)
      ? entry
      : { ...entry, shape: (await analyses.of(entry, signal)).shape };
  const [from, to] = await Promise.all([shaped(pair[0]), shaped(pair[1])]);
  const span = spanOf(joinOf(from, to, sound), from, to);
  if (!span) throw new UserError('A live stream has no ending.');
  const fromSeconds = Math.max(cueInOf(from, sound), span.segue - BEFORE_SECONDS);
  const mix = new MixDown([from, to], { ...treatment, carts: [] }, fromSeconds);
  const blocks: Float32Array[] = [];
  for await (const block of mix.blocks(signal)) {
    blocks.push(block);
    if (mix.seconds >= span.cueOut - fromSeconds + AFTER_SECONDS) break;
  }
  return blocks;
}
