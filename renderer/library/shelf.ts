import { create } from 'zustand';
import {
  type Filter,
  type FoundLibrary,
  type LibraryColumn,
  NO_FILTER,
  type Search,
  type Track,
} from '../../shared/library';
import { usePage } from '../playlist/page';

export interface Results {
  search: Search | null;
  total: number;
  /** Only those in and near sight, from the row `offset` on. */
  offset: number;
  tracks: Track[];
  problem: string | null;
}

interface Shelf {
  /** The library is not drawn before its first showing, and keeps its place after. */
  hasBeenShown: boolean;
  isShown: boolean;
  /** Everything, what fits next, or a smart playlist by its id. */
  source: 'all' | 'fits' | number;
  filter: Filter;
  showsFilters: boolean;
  /** `null` for the source's own order. */
  sort: LibraryColumn | null;
  descending: boolean;
  results: Results;
  /** What was last done with the selection, since the playlist is out of sight. */
  outcome: string;
  others: FoundLibrary[];
}

export const NO_RESULTS: Results = { search: null, total: 0, offset: 0, tracks: [], problem: null };

/** What the window shows of the library. */
export const useShelf = create<Shelf>(() => ({
  hasBeenShown: false,
  isShown: false,
  source: 'all',
  filter: NO_FILTER,
  showsFilters: false,
  sort: null,
  descending: false,
  results: NO_RESULTS,
  outcome: '',
  others: [],
}));

export const LIBRARY_SEARCH_ID = 'library-search';

export function showLibrary(isShown: boolean): void {
  usePage.setState({ page: null });
  useShelf.setState(({ hasBeenShown }) => ({ isShown, hasBeenShown: hasBeenShown || isShown, outcome: '' }));
}

export const narrow = (change: Partial<Filter>): void =>
  useShelf.setState(({ filter }) => ({ filter: { ...filter, ...change }, outcome: '' }));

export function chooseSource(source: Shelf['source'], filter = NO_FILTER): void {
  useShelf.setState({ source, filter, sort: null, descending: false, outcome: '' });
}

/** How many of the filters beside the text are set. */
export const filtersSet = ({ text: _, ...rest }: Filter): number =>
  Object.values(rest).filter((value) => value !== null).length;

export function trackAt(row: number): Track | undefined {
  const { tracks, offset } = useShelf.getState().results;
  return tracks[row - offset];
}
