/** Put in by the bundler, from package.json. */
declare const SKYWAVE_VERSION: string;
/** The file of the worker that lies beside the bundle. */
declare const SKYWAVE_CHORES: string;
