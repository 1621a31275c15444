export const CART_PADS = 8;
export const MAX_CART_SECONDS = 30 * 60;
export const MAX_CROSSFADE_SECONDS = 12;
export const TARGET_LUFS_RANGE = [-30, -10] as const;
export const MIC_GAIN_RANGE = [-20, 30] as const;
export const MAX_DUCK_DB = 40;
/** The bottom of a fader is silence. */
export const FADER_RANGE = [-50, 6] as const;
export const SEGUES = ['crossfade', 'auto', 'beat'] as const;
export const PROCESSINGS = ['off', 'gentle', 'radio'] as const;
/** At this, a preset is as it was designed. */
export const USUAL_AMOUNT = 50;
export const GATE_RANGE = [-70, -25] as const;
