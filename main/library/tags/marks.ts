import { onDisk } from '../../storage/on-disk';
import { readCartChunk } from './cart-chunk';

/** The names of each in a cart chunk, and in Liquidsoap's tags. */
const NAMES = {
  cueIn: ['AUDs', 'AUD1', 'liq_cue_in'],
  segue: ['SEGs', 'SEG1', 'SEC1', 'SECs', 'SEG', 'liq_cross_start_next'],
  cueOut: ['AUDe', 'AUD2', 'EOD', 'liq_cue_out'],
  introEnd: ['INTe', 'INT2', 'INT1', 'INT'],
  fadeInSeconds: ['liq_fade_in'],
  fadeOutSeconds: ['liq_fade_out'],
};

export type Marks = Partial<Record<keyof typeof NAMES, number>>;

/** The points that a file gives for itself, in seconds from its start. */
export async function marksOf(file: string): Promise<Marks> {
  const { parseFile } = await import('./tag-reader');
  const parsed = await parseFile(onDisk(file), { skipCovers: true }).catch(() => null);
  const values = new Map((await readCartChunk(file))?.timers);
  for (const { id, value } of Object.values(parsed?.native ?? {}).flat()) {
    const name = /(?:^|[:/])(liq_\w+)$/i.exec(id)?.[1]?.toLowerCase();
    if (name) values.set(name, Number.parseFloat(String(value).replace(',', '.')));
  }
  return Object.fromEntries(
    Object.entries(NAMES).flatMap(([mark, names]) => {
      const seconds = names.map((name) => values.get(name) ?? Number.NaN).find((each) => each >= 0 && each < 1e6);
      return seconds === undefined ? [] : [[mark, seconds]];
    }),
  );
}
