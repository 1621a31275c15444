import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  type ParseError,
  parseTree,
  printParseErrorCode,
  visit,
} from 'jsonc-parser';
import { messageOf, UserError } from '../../../shared/errors';
import { isUrl } from '../../../shared/location';
import { type Schedule, withLocations } from '../../../shared/schedule';
import { looksLikeField, scheduleSchema } from '../../../shared/schedule-schema';
import { readingsOf } from '../../codecs/text/readings';
import { describeFileError, fileProblem } from '../../sources/file-problem';

const MAX_BYTES = 2 ** 20;
const MAX_DEPTH = 16;
const LOOK_MS = 1000;

/** Such as `week[2].from`. */
const wordsForPath = (steps: JSONPath): string =>
  steps.map((step, index) => (typeof step === 'number' ? `[${step}]` : index > 0 ? `.${step}` : step)).join('');

function refuseDeepNesting(text: string): void {
  let depth = 0;
  function enter(): void {
    if (++depth > MAX_DEPTH) throw new UserError(`It is nested more than ${MAX_DEPTH} deep.`);
  }
  const leave = (): void => void depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

function withoutRemarks(value: unknown): unknown {
  type Fields = Record<PropertyKey, unknown>;
  for (const issue of scheduleSchema.safeParse(value).error?.issues ?? []) {
    if (issue.code !== 'unrecognized_keys') continue;
    const owner = issue.path.reduce((outer, step) => outer[step] as Fields, value as Fields);
    for (const key of issue.keys) if (!looksLikeField(key)) delete owner[key];
  }
  return value;
}

/** Comments and trailing commas are allowed. Throws a UserError that names the place of the first mistake. */
export function parseSchedule(text: string): Schedule {
  const placeOf = (offset: number): string => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return `Line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  };
  refuseDeepNesting(text);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (!tree || errors[0]) {
    const cause = errors[0]
      ? printParseErrorCode(errors[0].error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'it is empty';
    throw new UserError(`${placeOf(errors[0]?.offset ?? 0)}: This is not JSON (${cause}).`);
  }
  const checked = scheduleSchema.safeParse(withoutRemarks(getNodeValue(tree)));
  if (checked.success) return checked.data;
  const issue = checked.error.issues.find(({ code }) => code === 'unrecognized_keys') ?? checked.error.issues[0];
  const steps = [
    ...(issue?.path ?? []),
    ...(issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : []),
  ] as JSONPath;
  const node = findNodeAtLocation(tree, [...steps]) ?? findNodeAtLocation(tree, steps.slice(0, -1)) ?? tree;
  throw new UserError(
    `${placeOf(node.offset)}${steps.length > 0 ? `, at ${wordsForPath(steps)}` : ''}: ${issue?.message}`,
  );
}

/** A relative path may have been written on Windows. */
function locate(location: string, folder: string): string {
  if (isUrl(location) || path.isAbsolute(location)) return location;
  return path.resolve(
    folder,
    location.replaceAll('\\', '/').replace(/^~(?=\/)/, () => os.homedir()),
  );
}

/** With its paths made absolute. Throws a UserError. */
export async function readSchedule(file: string): Promise<Schedule> {
  try {
    const problem = await fileProblem(file);
    if (problem) throw new UserError(problem);
    if ((await fs.promises.stat(file)).size > MAX_BYTES) throw new UserError('A schedule can be 1 MB at most.');
    const [reading] = readingsOf(await fs.promises.readFile(file), file);
    return withLocations(parseSchedule(reading?.() ?? ''), (location) => locate(location, path.dirname(file)));
  } catch (error) {
    throw new UserError(
      `${path.basename(file)}: ${error instanceof UserError ? error.message : describeFileError(error)}`,
    );
  }
}

/** Music in or under the file's folder is named from there, so that the two can move together. */
export function scheduleText(schedule: Schedule, file: string): string {
  const folder = path.dirname(file) + path.sep;
  const shorten = (location: string): string =>
    location.startsWith(folder) && !/^~|\\/.test(location.slice(folder.length).replaceAll(path.sep, '/'))
      ? location.slice(folder.length).replaceAll(path.sep, '/')
      : location;
  return `${JSON.stringify(withLocations(schedule, shorten), null, 2)}\n`;
}

/** Takes each good version of a file that is being edited. Returns how to stop. */
export function followScheduleFile(
  file: string,
  take: (schedule: Schedule) => void,
  tell: (level: 'info' | 'error', text: string) => void,
): () => void {
  async function changed(): Promise<void> {
    try {
      take(await readSchedule(file));
      tell('info', `Following the changes to ${path.basename(file)}.`);
    } catch (error) {
      tell('error', `${messageOf(error)} The last good schedule runs on.`);
    }
  }
  // By polling, which also sees a file that an editor replaces, and one on a share.
  fs.watchFile(file, { interval: LOOK_MS, persistent: false }, changed);
  return () => fs.unwatchFile(file, changed);
}
