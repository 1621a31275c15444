import fs from 'node:fs';
import path from 'node:path';
import { DEFAULT_TITLE_PORT } from '../../shared/live';
import { preferencesSchema } from '../../shared/settings';
import { musicFolder } from '../storage/folders';
import type { ShowSpec } from '../studio/one-show';
import { checked } from './server-option';
import type { StreamFlags } from './stream-options';
import { UsageError } from './terminal';

type Titles = NonNullable<ShowSpec['titles']>;

/** A program's name stands for its usual place, unless a file has that name. Throws a UsageError. */
export async function titlesOf({ titlesFrom, titleDelay }: StreamFlags): Promise<Titles | undefined> {
  if (titlesFrom === undefined && titleDelay !== undefined)
    throw new UsageError('--title-delay goes with --titles-from.');
  if (titlesFrom === undefined) return undefined;
  const named = fs.existsSync(titlesFrom)
    ? null
    : /^(serato|virtualdj|mixxx|mpris)$|^(traktor)(?::(.*))?$/.exec(titlesFrom.toLowerCase());
  const { titlesPort, titleDelaySeconds } = preferencesSchema.shape;
  return {
    program: (named?.[1] ?? named?.[2] ?? 'file') as Titles['program'],
    path: named ? null : path.resolve(titlesFrom),
    port: checked(titlesPort, Number(named?.[3] ?? DEFAULT_TITLE_PORT)),
    musicFolder: await musicFolder(),
    delaySeconds: checked(titleDelaySeconds, Number(titleDelay ?? 0)),
  };
}
