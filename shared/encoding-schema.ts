import * as z from 'zod';
import { bitratesOf, describeRate, type Encoding, FORMAT_NAMES, FORMATS, sampleRatesOf } from './encoding';

function faultOf(encoding: Encoding): string | null {
  const { format, bitrate, sampleRate, channels, vbr } = encoding;
  const [name, rates, bitrates] = [FORMAT_NAMES[format], sampleRatesOf(format), bitratesOf(encoding)];
  if (!rates.includes(sampleRate)) return `The sample rate of ${name} is one of ${rates.join(', ')}.`;
  if (vbr && format !== 'mp3') return 'VBR is a choice for MP3 only.';
  if (bitrates.includes(bitrate)) return null;
  const layout = `${describeRate(sampleRate)} ${channels === 1 ? 'mono' : 'stereo'}`;
  return `The bitrate of ${name} at ${layout} is one of ${bitrates.join(', ')}.`;
}

export const encodingSchema: z.ZodType<Encoding> = z
  .object({
    format: z.enum(FORMATS, `The format is one of ${FORMATS.join(', ')}.`),
    bitrate: z.number('The bitrate must be a number of kbit/s, such as 128.'),
    sampleRate: z.number('The sample rate must be a number of Hz, such as 44100.').default(44100),
    channels: z.literal([1, 2], 'There are 1 or 2 channels.').default(2),
    vbr: z.boolean().default(false),
  })
  .superRefine((encoding, context) => {
    const message = faultOf(encoding);
    if (message) context.addIssue({ code: 'custom', message });
  });
