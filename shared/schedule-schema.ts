import * as z from 'zod';
import { isWebUrl } from './location';
import { DAYS, FILL_KINDS, type Fill, type Schedule, USUAL_RULES } from './schedule';

const MAX_NAMED = 100;
const MAX_ITEMS = 500;
const MAX_RULE_MINUTES = 43_200;

const FIELDS = new Set<string>();

function strict<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const fields = Object.keys(shape);
  for (const field of fields) FIELDS.add(field.toLowerCase());
  const unknown = `There is no such field. The fields here are ${fields.join(', ')}.`;
  return z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? unknown : 'This needs fields in { }.'),
  });
}

const nearSpellings = (word: string): string[] => [
  word.slice(0, 5),
  ...[word, ...[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1))].filter(({ length }) => length > 1),
];

/** A slip of the hand, or a field in the wrong place. Any other is the writer's own remark. */
export function looksLikeField(key: string): boolean {
  const near = nearSpellings(key.slice(0, 40).toLowerCase());
  return [...FIELDS].some((field) => nearSpellings(field).some((spelling) => near.includes(spelling)));
}

const listOf = <Item extends z.ZodType>(item: Item) =>
  z.array(item, 'This needs a list in [ ].').max(MAX_ITEMS, `A list can have ${MAX_ITEMS} items at most.`);

const name = z
  .string('This needs a name in quotes.')
  .normalize()
  .trim()
  .min(1, 'The name is empty.')
  .max(100, 'A name can have 100 characters at most.');

const named = <Item extends z.ZodType>(item: Item) =>
  z
    .record(name, item, 'This needs names in { }.')
    .refine((all) => Object.keys(all).length <= MAX_NAMED, `There can be ${MAX_NAMED} at most.`)
    .default({});

const location = z
  .string('This needs a path or a URL in quotes.')
  .min(1, 'The path is empty.')
  .max(8000, 'A path can have 8000 characters at most.');

const time = (pattern: RegExp, message: string) =>
  z
    .string(message)
    .trim()
    .regex(pattern, message)
    .overwrite((text) => text.replace(/^\d:/, '0$&'));

const DAY_MESSAGE = `A day is one of ${DAYS.join(', ')}.`;
const shortDay = (text: unknown): unknown =>
  typeof text === 'string' && /^\w{3}((s|nes|rs|ur)?day|s|rs?)?$/i.test(text) ? text.slice(0, 3).toLowerCase() : text;
const days = listOf(z.preprocess(shortDay, z.enum(DAYS, DAY_MESSAGE))).min(1, 'Choose at least one day.');
const start = z.enum(['exact', 'next'], 'The start is exact or next.');

const RULE_MESSAGE = `This needs minutes, from 0 to ${MAX_RULE_MINUTES}.`;
const minutes = z.number(RULE_MESSAGE).min(0, RULE_MESSAGE).max(MAX_RULE_MINUTES, RULE_MESSAGE);
const flag = z.boolean('This is true or false.');

const fill = {
  clock: name.optional(),
  play: location.optional(),
  playlist: name.optional(),
  relay: location.refine(isWebUrl, 'A relay’s address starts with http:// or https://.').optional(),
  live: z.enum(['line', 'computer'], 'The live input is line or computer.').optional(),
  off: z.literal(true, 'This can only be true.').optional(),
};

const FILL_MESSAGE = `This needs just one of ${FILL_KINDS.join(', ')}.`;
const fillsIn = (given: Fill): number => FILL_KINDS.filter((kind) => given[kind] !== undefined).length;

const slot = strict({
  days: days.default([...DAYS]),
  from: time(/^([01]?\d|2[0-3]):[0-5]\d$/, 'Give a time from 00:00 to 23:59.'),
  to: time(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'Give a time from 00:00 to 24:00.'),
  ...fill,
  start: start.optional(),
  record: flag.optional(),
}).refine((given) => fillsIn(given) === 1 || (fillsIn(given) === 0 && given.record), FILL_MESSAGE);

const music = z.union(
  [location, z.strictObject({ playlist: name }), z.strictObject({ smart: name })],
  'This needs a path, or { "playlist": NAME }, or { "smart": NAME }.',
);

function isZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

function checkNames({ categories, clocks, week, otherwise, rules }: Schedule, context: z.RefinementCtx): void {
  function expect(kind: 'clock' | 'category', wanted: string | undefined, ...path: (string | number)[]): void {
    if (wanted !== undefined && !Object.hasOwn(kind === 'clock' ? clocks : categories, wanted))
      context.addIssue({ code: 'custom', path, message: `There is no ${kind} named “${wanted}”.` });
  }
  for (const [clock, slots] of Object.entries(clocks))
    for (const [index, category] of slots.entries()) expect('category', category, 'clocks', clock, index);
  for (const [index, { clock }] of week.entries()) expect('clock', clock, 'week', index, 'clock');
  for (const [index, category] of rules.exempt.entries()) expect('category', category, 'rules', 'exempt', index);
  expect('clock', typeof otherwise === 'object' ? otherwise.clock : otherwise, 'otherwise');
}

const ZONE_MESSAGE = 'Give a time zone such as Europe/London.';

export const scheduleSchema = strict({
  version: z.literal(1, {
    error: ({ input }) => (Number(input) > 1 ? 'It comes from a newer Skywave.' : 'The version must be 1.'),
  }),
  timeZone: z.string(ZONE_MESSAGE).trim().refine(isZone, ZONE_MESSAGE),
  categories: named(listOf(music)),
  clocks: named(listOf(name).min(1, 'A clock needs at least one category.')),
  week: listOf(slot).default([]),
  otherwise: z
    .union(
      [name, strict(fill).refine((given) => fillsIn(given) === 1, FILL_MESSAGE)],
      'This needs a clock’s name, or a fill such as { "off": true }.',
    )
    .optional(),
  events: listOf(
    strict({
      at: time(/^(\*|[01]?\d|2[0-3]):[0-5]\d$/, 'Give a time such as 18:30, or *:30 for every hour.'),
      days: days.optional(),
      play: location,
      start: start.default('exact'),
    }),
  ).default([]),
  rules: strict({
    artistMinutes: minutes.default(USUAL_RULES.artistMinutes),
    trackMinutes: minutes.default(USUAL_RULES.trackMinutes),
    usLimits: flag.default(false),
    exempt: listOf(name).default([]),
  }).default(USUAL_RULES),
}).superRefine(checkNames) satisfies z.ZodType<Schedule>;
