import { locateFfmpeg } from '../ffmpeg/locate';
import { keepYoungGenerationSmall } from '../runtime/v8';

// This runs before the rest of the program loads, which takes as long as checking ffmpeg does.
if (process.argv[2] === 'stream' || process.argv[2] === 'run') {
  // A failure is reported when the show starts.
  locateFfmpeg().catch(() => {});
  keepYoungGenerationSmall();
}
