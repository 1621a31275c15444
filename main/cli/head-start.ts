import { locateFfmpeg } from '../ffmpeg/locate';

// Checking ffmpeg takes as long as loading the rest of the program, so the two run side by side. A failure is reported
// when the show starts.
if (process.argv[2] === 'stream') locateFfmpeg().catch(() => {});
