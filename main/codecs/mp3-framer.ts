import { MP3_HEADER_BYTES, readMp3Header } from './mp3-frame';
import { SyncFramer } from './sync-framer';

export class Mp3Framer extends SyncFramer {
  constructor() {
    super(MP3_HEADER_BYTES, readMp3Header);
  }
}
