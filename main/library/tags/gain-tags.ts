import { onDisk } from '../../storage/on-disk';

const REPLAYGAIN_REFERENCE_LUFS = -18;
const R128_REFERENCE_LUFS = -23;
/** No music is louder or quieter than this, so such a tag is a fault. */
const PLAUSIBLE_LUFS = [-60, 3] as const;

/**
 * The loudness that a file's R128 or ReplayGain tag implies, or `null`. Taggers disagree by 3 LU on what a mono file
 * measures, and we fold surround down, so only a stereo file's tag is believed.
 */
export async function taggedLoudness(file: string): Promise<number | null> {
  const { parseFile } = await import('./tag-reader');
  const parsed = await parseFile(onDisk(file), { skipCovers: true }).catch(() => null);
  if (parsed?.format.numberOfChannels !== 2) return null;
  const tags = Object.values(parsed.native).flat();
  const numberIn = (name: RegExp): number =>
    Number.parseFloat(String(tags.find(({ id }) => name.test(id))?.value).replace(',', '.'));
  const candidates = [
    R128_REFERENCE_LUFS - numberIn(/(^|[:/])r128_track_gain$/i) / 256,
    REPLAYGAIN_REFERENCE_LUFS - numberIn(/(^|[:/])replaygain_track_gain$/i),
    REPLAYGAIN_REFERENCE_LUFS - (parsed.common.replaygain_track_gain?.dB ?? Number.NaN),
  ];
  return candidates.find((lufs) => lufs >= PLAUSIBLE_LUFS[0] && lufs <= PLAUSIBLE_LUFS[1]) ?? null;
}
