import { sweeper } from './sweep';

/** For what decoders give and the mixer makes: a sweep about every four seconds of a show. */
export const sweepPcm = sweeper(3_000_000);
