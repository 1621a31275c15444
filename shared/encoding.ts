export const FORMAT_NAMES = {
  mp3: 'MP3',
  aac: 'AAC',
  opus: 'Ogg Opus',
  vorbis: 'Ogg Vorbis',
  flac: 'Ogg FLAC',
} as const;
export type Format = keyof typeof FORMAT_NAMES;
export const FORMATS = Object.keys(FORMAT_NAMES) as Format[];

export const isOgg = (format: Format): boolean => format !== 'mp3' && format !== 'aac';

export interface Encoding {
  format: Format;
  /** In kbit/s; the average if it varies, and 0 for FLAC. */
  bitrate: number;
  sampleRate: number;
  channels: 1 | 2;
  /** For MP3 only. The other formats always vary a little. */
  vbr: boolean;
}

export const DEFAULT_ENCODING: Encoding = { format: 'mp3', bitrate: 128, sampleRate: 44100, channels: 2, vbr: false };

const BITRATES = [16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const USUAL_RATES = [44100, 48000, 32000, 24000, 22050];

interface Limits {
  /** The default first. */
  rates: number[];
  /** The lowest and highest bitrate that the encoder takes. */
  bitrates(sampleRate: number, channels: number): [number, number];
}

const LIMITS: Record<Format, Limits> = {
  mp3: { rates: USUAL_RATES, bitrates: (rate) => (rate >= 32000 ? [32, 320] : [16, 160]) },
  aac: { rates: USUAL_RATES, bitrates: (rate, channels) => [16 * channels, (6 * rate * channels) / 1000] },
  opus: { rates: [48000], bitrates: () => [16, 256] },
  vorbis: {
    rates: USUAL_RATES,
    bitrates: (rate, channels) =>
      rate >= 32000 ? [16 + 16 * channels, (rate > 32000 ? 224 : 160) * channels] : [16 * channels, 80 * channels],
  },
  flac: { rates: [44100, 48000], bitrates: () => [0, 0] },
};

export const sampleRatesOf = (format: Format): number[] => LIMITS[format].rates;

export function bitratesOf({ format, sampleRate, channels }: Omit<Encoding, 'bitrate' | 'vbr'>): number[] {
  const [lowest, highest] = LIMITS[format].bitrates(sampleRate, channels);
  return format === 'flac' ? [0] : BITRATES.filter((bitrate) => bitrate >= lowest && bitrate <= highest);
}

/** The valid encoding that is closest to a wish, for a form in which one field has just changed. */
export function nearestEncoding(wish: Encoding): Encoding {
  const rates = sampleRatesOf(wish.format);
  const sampleRate = rates.includes(wish.sampleRate) ? wish.sampleRate : (rates[0] as number);
  const distance = (bitrate: number): number => Math.abs(bitrate - (wish.bitrate || DEFAULT_ENCODING.bitrate));
  const [bitrate = 0] = bitratesOf({ ...wish, sampleRate }).sort((a, b) => distance(a) - distance(b));
  return { ...wish, sampleRate, bitrate, vbr: wish.vbr && wish.format === 'mp3' };
}

export const describeRate = (sampleRate: number): string => `${sampleRate / 1000} kHz`;

export function describeEncoding({ format, bitrate, sampleRate, channels, vbr }: Encoding): string {
  const isUsualRate = sampleRate === sampleRatesOf(format)[0];
  const parts = [vbr && 'VBR', bitrate > 0 && `${bitrate} kbit/s`, !isUsualRate && describeRate(sampleRate)];
  return [FORMAT_NAMES[format], ...parts, channels === 1 && 'mono'].filter(Boolean).join(' ');
}

/** Equal for equal encodings. */
export const keyOf = ({ format, bitrate, sampleRate, channels, vbr }: Encoding): string =>
  [format, bitrate, sampleRate, channels, vbr].join();
