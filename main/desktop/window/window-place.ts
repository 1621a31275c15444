import path from 'node:path';
import { type BrowserWindow, type Rectangle, screen } from 'electron';
import * as z from 'zod';
import { type StoredFormat, VersionedFile } from '../../storage/versioned-file';

/** Only the compact view is as low as this, and the next start does not open that. */
const STRIP_HEIGHT = 400;

const schema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximized: z.boolean(),
});

type Place = z.infer<typeof schema>;

const FORMAT: StoredFormat<Place> = { label: 'window', version: 1, schema };

/** Remembers where the window was. Trouble with the file only costs that, so it is not reported. */
export class WindowPlace {
  private constructor(
    private readonly file: VersionedFile<Place>,
    private readonly stored: Place | null,
  ) {}

  static async load(folder: string): Promise<WindowPlace> {
    const file = new VersionedFile(path.join(folder, 'window.json'), FORMAT, () => {});
    return new WindowPlace(file, await file.load());
  }

  /** Moved and shrunk to fit the nearest display, since the one that it was on may be gone. */
  get bounds(): Partial<Rectangle> {
    if (!this.stored) return {};
    const { bounds } = this.stored;
    const area = screen.getDisplayMatching(bounds).workArea;
    const [width, height] = [Math.min(bounds.width, area.width), Math.min(bounds.height, area.height)];
    const x = Math.min(Math.max(bounds.x, area.x), area.x + area.width - width);
    return { x, y: Math.min(Math.max(bounds.y, area.y), area.y + area.height - height), width, height };
  }

  follow(window: BrowserWindow): void {
    if (this.stored?.isMaximized) window.maximize();
    const keep = (): void => {
      const place = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
      if (window.isVisible() && place.bounds.height > STRIP_HEIGHT) this.file.save(() => place);
    };
    window.on('resize', keep).on('move', keep);
  }

  flush(): Promise<void> {
    return this.file.flush();
  }
}
