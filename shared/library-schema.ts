import * as z from 'zod';
import { type Filter, LIBRARY_COLUMNS, type Search } from './library';

const bound = z.number().min(0).max(100_000).nullable();

export const filterSchema = z.object({
  text: z.string().max(200, 'A search can have at most 200 characters.'),
  genre: z.string().max(500).nullable(),
  yearFrom: bound,
  yearTo: bound,
  bpmFrom: bound,
  bpmTo: bound,
  key: z
    .string()
    .regex(/^([1-9]|1[0-2])[AB]$/, 'Give the key as on the Camelot wheel, such as 8A.')
    .nullable(),
  restedDays: bound,
}) satisfies z.ZodType<Filter>;

export const searchSchema = z.object({
  filter: filterSchema,
  sort: z.enum([...LIBRARY_COLUMNS, 'fit']),
  descending: z.boolean(),
  after: z.string().optional(),
}) satisfies z.ZodType<Search>;
