import fs from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { UserError } from '../../shared/errors';
import { startJob } from './job';

const SECONDS = 24;
const DEMOS = [
  { title: 'First Light', rootHertz: 220, beatsPerSecond: 1.5, third: 4 },
  { title: 'Night Drive', rootHertz: 174.61, beatsPerSecond: 2, third: 3 },
  { title: 'Long Wave', rootHertz: 196, beatsPerSecond: 1.25, third: 4 },
];

/** An arpeggio over a bass note and a kick drum, moving up a fourth every other bar. */
function tune({ rootHertz, beatsPerSecond, third }: (typeof DEMOS)[number]): string {
  const beat = `(t*${beatsPerSecond})`;
  const root = `${rootHertz}*pow(2,5*mod(floor(${beat}/4),2)/12)`;
  const step = `mod(floor(${beat}*2),4)`;
  const semitones = `(eq(${step},1)*${third}+eq(${step},2)*7+eq(${step},3)*12)`;
  const pluck = `min(1,mod(${beat}*2,1)*60)*pow(1-mod(${beat}*2,1),2)`;
  const arpeggio = `0.26*${pluck}*sin(4*PI*${root}*pow(2,${semitones}/12)*t)`;
  const bass = `0.16*sqrt(abs(sin(PI*${beat}/4)))*sin(PI*${root}*t)`;
  const kick = `0.3*exp(-14*mod(${beat},1))*sin(2*PI*55*mod(${beat},1)/${beatsPerSecond})`;
  return `aevalsrc='${arpeggio}+${bass}+${kick}':d=${SECONDS}:s=22050,afade=t=out:st=${SECONDS - 2}:d=2`;
}

/** Synthesises a few short tunes into `folder`, and returns their paths. */
export async function writeDemoTracks(folder: string): Promise<string[]> {
  await fs.mkdir(folder, { recursive: true });
  const write = async (demo: (typeof DEMOS)[number]): Promise<string> => {
    const job = startJob({
      input: { source: tune(demo), options: ['-f', 'lavfi'] },
      outputOptions: [
        '-metadata',
        `title=${demo.title}`,
        '-metadata',
        'artist=Skywave Demo',
        '-b:a',
        '96k',
        '-f',
        'mp3',
      ],
      encodes: 'mp3',
    });
    const [audio, result] = await Promise.all([buffer(job.output), job.result]);
    if (result.kind !== 'done')
      throw new UserError('ffmpeg could not make the demo tracks. Add your own music instead.');
    const file = path.join(folder, `${demo.title}.mp3`);
    await fs.writeFile(file, audio);
    return file;
  };
  return Promise.all(DEMOS.map(write));
}
