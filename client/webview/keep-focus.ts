/** An element that had the focus, and where it stood. */
interface Place {
  /** From the element up to the page. */
  readonly path: readonly HTMLElement[];
  /** Among the elements that were like it. */
  readonly index: number;
}

/**
 * When the focused control goes, as a choice does once it is made, the focus would fall to the top of the page.
 * This hands it to a control of the same kind, or else to the picture or to the part of the page that held it.
 */
export function keepFocus(page: HTMLElement): void {
  let place: Place | undefined;
  /** Holds the focus until something better is drawn. */
  let holder: HTMLElement | undefined;

  const restore = (): void => {
    const { activeElement, body } = document;
    if (!place || place.path[0].isConnected || !document.hasFocus()) return;
    if (activeElement !== body && activeElement !== holder) return;
    const depth = place.path.findIndex(({ isConnected }) => isConnected);
    const around = place.path[depth];
    const alike = around.querySelectorAll<HTMLElement>(selectorOf(place.path.slice(0, depth)));
    const heir = alike[Math.min(place.index, alike.length - 1)] ?? around.querySelector('[role=application]');
    holder = heir ? undefined : (around.closest<HTMLElement>('section, [role=tabpanel], .bar') ?? page);
    if (holder) holder.tabIndex = -1;
    (heir ?? holder).focus({ preventScroll: true });
  };

  page.addEventListener('focusin', ({ target }) => {
    if (target === holder) return;
    const path = [target as HTMLElement];
    while (path.at(-1) !== page) path.push(path.at(-1)!.parentElement!);
    const alike = [...page.querySelectorAll(selectorOf(path.slice(0, -1)))];
    place = { path, index: alike.indexOf(path[0]) };
  });
  // A click on nothing gives the focus up.
  page.addEventListener('pointerdown', ({ target }) => {
    if (!place?.path[0].contains(target as Node)) place = undefined;
  });
  addEventListener('focus', restore);
  new MutationObserver(restore).observe(page, { childList: true, subtree: true });
}

/** Matches what is nested as `path` is, going by each element's tag and first class. */
function selectorOf(path: readonly HTMLElement[]): string {
  const steps = path.map(({ localName, classList: [first] }) => localName + (first ? `.${first}` : ''));
  return [':scope', ...steps.toReversed()].join(' > ');
}
