/** A list of which only the rows in sight exist. */
export interface VirtualList {
  /** How many rows fit. */
  pageSize(): number;
  /** Draws the list anew, with `row` in sight if given. */
  draw(length: number, row?: number): void;
}

/** Runs in the page. `drawRows` makes the rows from `first` up to `end`. */
export function virtualList(scroller: HTMLElement, drawRows: (first: number, end: number) => Node[]): VirtualList {
  const ROW_HEIGHT = 22;
  // Browsers lay out nothing taller than some millions of pixels, so a longer list scrolls in proportion.
  const TALLEST = 4e6;
  const spacer = scroller.firstElementChild as HTMLElement;
  const rows = spacer.firstElementChild as HTMLElement;
  let [length, top, ownScroll] = [0, 0, 0];
  const pageSize = (): number => Math.max(1, Math.floor(scroller.clientHeight / ROW_HEIGHT));
  const lastTop = (): number => Math.max(0, length - pageSize());
  const range = (): number => Math.max(1, scroller.scrollHeight - scroller.clientHeight);

  function draw(count: number, row?: number): void {
    length = count;
    if (row !== undefined && (row < top || row >= top + pageSize()))
      top = row === top + pageSize() ? top + 1 : row === top - 1 ? row : row - Math.floor(pageSize() / 3);
    top = Math.max(0, Math.min(top, lastTop()));
    rows.replaceChildren(...drawRows(top, Math.min(length, top + pageSize() + 1)));
    rows.style.height = `${scroller.clientHeight}px`;
    spacer.style.height = `${scroller.clientHeight + Math.min(TALLEST, lastTop() * ROW_HEIGHT)}px`;
    if (topAt(scroller.scrollTop) !== top) scroller.scrollTop = (top / (lastTop() || 1)) * range();
    ownScroll = scroller.scrollTop;
  }
  const topAt = (scroll: number): number => Math.round((scroll / range()) * lastTop());

  scroller.addEventListener("scroll", () => {
    if (scroller.scrollTop === ownScroll) return;
    top = topAt(scroller.scrollTop);
    draw(length);
  });
  new ResizeObserver(() => draw(length)).observe(scroller);
  return { pageSize, draw };
}
