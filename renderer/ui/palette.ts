const NAMES = ['accent', 'accent-wash', 'warn', 'text', 'muted', 'faint', 'line', 'hover'] as const;

type Palette = Record<(typeof NAMES)[number], string>;

const lightScheme = matchMedia('(prefers-color-scheme: light)');
let current: Palette | null = null;

lightScheme.addEventListener('change', () => {
  current = null;
});

/** The theme's colours, for drawing on a canvas. */
export function palette(): Palette {
  if (current) return current;
  const style = getComputedStyle(document.documentElement);
  current = Object.fromEntries(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()])) as Palette;
  return current;
}

/** Calls `redraw` when the element's size or the theme changes, or the font has come. Returns how to stop. */
export function onResizeOrTheme(element: Element, redraw: () => void): () => void {
  const observer = new ResizeObserver(redraw);
  observer.observe(element);
  lightScheme.addEventListener('change', redraw);
  document.fonts.addEventListener('loadingdone', redraw);
  return () => {
    document.fonts.removeEventListener('loadingdone', redraw);
    observer.disconnect();
    lightScheme.removeEventListener('change', redraw);
  };
}
