/** Put in by the bundler, from package.json. */
declare const SKYWAVE_VERSION: string;
