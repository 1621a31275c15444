import v8 from 'node:v8';
import { locateFfmpeg } from '../ffmpeg/locate';

// This runs before the rest of the program loads, which takes as long as checking ffmpeg does.
if (process.argv[2] === 'stream') {
  // A failure is reported when the show starts.
  locateFfmpeg().catch(() => {});
  // Loading would grow V8's young generation to a size that a broadcast never needs.
  v8.setFlagsFromString('--semi-space-growth-factor=1');
}
