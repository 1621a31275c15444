import { locateFfmpeg } from '../ffmpeg/locate';
import { economise } from './runtime';

// This runs before the rest of the program loads, which takes as long as checking ffmpeg does.
if (process.argv[2] === 'stream') {
  // A failure is reported when the show starts.
  locateFfmpeg().catch(() => {});
  economise();
}
