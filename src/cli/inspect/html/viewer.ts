import type { Share } from "./data.js";
import type { Model } from "./model.js";
import type { virtualList } from "./virtual-list.js";

/** Runs in the page: shows the model, and follows the mouse and the keys. */
export function showPage(model: Model, newList: typeof virtualList): void {
  const { get, length, failure } = model;
  const [BYTES_PER_ROW, FIRST_ROWS, MOST_INDENTS, LONGEST_ROW] = [16, 200, 20, 400];
  const innermost = model.layers.length - 1;
  const part = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
  const number = (value: number): string => value.toLocaleString("en");
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
  const make = (tag: string, className: string, ...content: (Node | string)[]): HTMLElement => {
    const element = Object.assign(document.createElement(tag), { className });
    element.append(...content);
    return element;
  };
  const button = (text: string, onclick: () => void): HTMLElement =>
    Object.assign(make("button", "", text), { onclick });

  const isOpen = new Uint8Array(length);
  const rows = new Int32Array(length);
  let [rowCount, selected, layer, cursor] = [0, -1, innermost, -1];
  let hits: number[] = [];
  const hasChildren = (node: number): boolean => get("after", node) > node + 1;
  /** The first index of a sorted list whose item is `node` or later. */
  const placeOf = (list: ArrayLike<number>, count: number, node: number): number => {
    let [low, high] = [0, count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((list[middle] as number) < node) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const isHit = (node: number): boolean => hits[placeOf(hits, hits.length, node)] === node;

  function treeRow(node: number, least: number): HTMLElement {
    const [label, id, target, depth] = [model.labelOf(node), get("id", node), get("target", node), get("depth", node)];
    const link = Object.assign(make("a", "", `→ #${id}`), { href: `#${target}`, tabIndex: -1 });
    const text = model.textOf(node);
    const row = make(
      "div",
      `row${get("role", node) ? " layer" : ""}${get("size", node) < 0 ? " unfinished" : ""}${isHit(node) ? " hit" : ""}`,
      make("span", "fold", hasChildren(node) ? (isOpen[node] ? "▾" : "▸") : ""),
      make(
        "span",
        "what",
        make("span", "label", label && `${label}:`),
        target >= 0 ? link : "",
        make("span", "type", model.typeOf(node)),
        make("span", "id", id >= 0 && target < 0 ? `${target === -1 ? "" : "→ "}#${id}` : ""),
        make("span", text[0] === '"' ? "string" : text[0] === "(" ? "aside" : "value", text.slice(0, LONGEST_ROW)),
      ),
      make("span", "size", number(get("end", node) - get("offset", node))),
    );
    Object.assign(row, { id: `node-${node}`, role: "treeitem", ariaLevel: depth + 1, ariaSelected: node === selected });
    if (hasChildren(node)) row.ariaExpanded = `${isOpen[node] === 1}`;
    row.style.paddingLeft = `${Math.min(depth - least, 2 * MOST_INDENTS) * 14}px`;
    row.onclick = ({ target: clicked, detail }) => {
      if (clicked === row.firstChild || detail === 2) fold(node, !isOpen[node]);
      if (clicked !== link) return select(node);
      follow(node);
      return false;
    };
    return row;
  }
  const tree = newList(part("tree"), (first, end) => {
    const nodes = Array.from(rows.subarray(first, end));
    // Far down in a deep graph, the indents start anew.
    const shallowest = Math.min(...nodes.map((node) => get("depth", node)));
    return nodes.map((node) => treeRow(node, shallowest > MOST_INDENTS ? shallowest : 0));
  });

  function byteRow(start: number): HTMLElement {
    const [digits, letters] = [make("span", "digits"), make("span", "letters")];
    const isMarked = (at: number): boolean =>
      get("layer", selected) === layer && at >= get("offset", selected) && at < get("end", selected);
    for (const [index, byte] of bytes()
      .subarray(start, start + BYTES_PER_ROW)
      .entries()) {
      const at = start + index;
      const isStop = layer === innermost && at === Math.min(failure?.offset ?? -1, bytes().length - 1);
      const marks = `${isMarked(at) ? "marked" : ""}${at === cursor ? " cursor" : ""}${isStop ? " stop" : ""}`;
      // Kryo sets the top bit of a string's last letter.
      const letter = String.fromCharCode(byte & 0x7f).replace(/[^ -~]/, "·");
      const cells = [make("span", marks, hex(byte, 2)), make("span", `${marks}${byte > 0x7f ? " high" : ""}`, letter)];
      for (const cell of cells) Object.assign(cell, { title: `byte ${at}`, onclick: () => pick(at) });
      digits.append(cells[0] as Node);
      letters.append(cells[1] as Node);
    }
    return make("div", "row", make("span", "offset", `${start}`.padStart(`${bytes().length}`.length)), digits, letters);
  }
  const bytes = (): Uint8Array => model.bytes[layer] as Uint8Array;
  const dump = newList(part("bytes"), (first, end) =>
    Array.from({ length: end - first }, (_, index) => byteRow((first + index) * BYTES_PER_ROW)),
  );

  function drawBytes(at?: number): void {
    dump.draw(Math.ceil(bytes().length / BYTES_PER_ROW), at === undefined ? undefined : Math.floor(at / BYTES_PER_ROW));
    for (const [index, tab] of Array.from(part("layers").children).entries()) tab.ariaPressed = `${index === layer}`;
  }

  function listRows(): void {
    rowCount = 0;
    for (let node = 0; node < length; node = isOpen[node] ? node + 1 : get("after", node)) rows[rowCount++] = node;
  }

  function fold(node: number, opens: boolean): void {
    isOpen[node] = Number(opens);
    listRows();
  }

  /** Chooses a node, and marks its bytes. `at` is the byte through which it was chosen. */
  function select(node: number, at = -1): void {
    cursor = at;
    if (!(node >= 0 && node < length)) {
      drawBytes(at < 0 ? undefined : at);
      return;
    }
    [selected, layer] = [node, get("layer", node)];
    const path: string[] = [];
    let wasHidden = false;
    for (let above = node; above >= 0; above = get("parent", above)) {
      if (path.length <= MOST_INDENTS && !get("role", above)) path.unshift(model.labelOf(above) || model.typeOf(above));
      if (above === node) continue;
      wasHidden ||= !isOpen[above];
      isOpen[above] = 1;
    }
    if (wasHidden) listRows();
    if (path.length > MOST_INDENTS) path[0] = `… (${number(get("depth", node))} deep)`;
    const [start, end] = [get("offset", node), get("end", node)];
    tree.draw(rowCount, placeOf(rows, rowCount, node));
    drawBytes(at < 0 ? start : at);
    part("tree").setAttribute("aria-activedescendant", `node-${node}`);
    const place = `${number(end - start)} ${end - start === 1 ? "byte" : "bytes"} from ${start}`;
    part("chosen").replaceChildren(
      make("b", "", path.join(".").replaceAll(".[", "[")),
      make("span", "aside", place),
      model.textOf(node),
    );
  }

  function pick(at: number): void {
    const within = Math.max(0, Math.min(at, bytes().length - 1));
    select(model.nodeAt(layer, within), within);
  }

  /** Goes to what a reference points at. The browser's Back returns. */
  function follow(node: number): void {
    location.replace(`#${node}`);
    location.hash = `${get("target", node)}`;
    select(get("target", node));
  }
  const selectLinked = (): void => select(Number(location.hash.slice(1) || 0));
  addEventListener("hashchange", selectLinked);

  function onKeys(element: HTMLElement, actions: () => Record<string, () => unknown>): void {
    element.addEventListener("keydown", (event) => {
      const action = event.altKey || event.ctrlKey || event.metaKey ? undefined : actions()[event.key];
      if (action === undefined) return;
      event.preventDefault();
      action();
    });
  }
  /** The keys that move through a list, by `line` items for each row. */
  const moves = (go: (index: number) => void, from: number, line: number, page: number) => ({
    ArrowUp: () => go(from - line),
    ArrowDown: () => go(from + line),
    PageUp: () => go(from - line * page),
    PageDown: () => go(from + line * page),
    Home: () => go(0),
    End: () => go(Number.POSITIVE_INFINITY),
  });
  onKeys(part("tree"), () => {
    const go = (row: number): void => select(rows[Math.max(0, Math.min(row, rowCount - 1))] as number);
    const toggle = (): void => {
      fold(selected, !isOpen[selected]);
      select(selected);
    };
    const isUnfolded = hasChildren(selected) && isOpen[selected];
    return {
      ...moves(go, placeOf(rows, rowCount, selected), 1, tree.pageSize()),
      ArrowRight: () => (isUnfolded ? select(selected + 1) : toggle()),
      ArrowLeft: () => (isUnfolded ? toggle() : select(get("parent", selected))),
      Enter: () => (get("target", selected) >= 0 ? follow(selected) : toggle()),
      " ": toggle,
    };
  });
  onKeys(part("bytes"), () => {
    const at = cursor >= 0 ? cursor : get("layer", selected) === layer ? get("offset", selected) : 0;
    return {
      ...moves(pick, at, BYTES_PER_ROW, dump.pageSize()),
      ArrowLeft: () => pick(at - 1),
      ArrowRight: () => pick(at + 1),
    };
  });

  const box = part("search") as HTMLInputElement;
  function showHit(index: number): void {
    const place = (index + hits.length) % hits.length;
    part("hits").textContent = hits.length ? `${number(place + 1)} of ${number(hits.length)}` : box.value && "no match";
    select(hits[place] ?? selected);
  }
  function search(words: string): void {
    box.value = words;
    hits = words ? model.search(words) : [];
    showHit(0);
  }
  box.oninput = () => search(box.value);
  box.onkeydown = ({ key, shiftKey }) => {
    if (key === "Enter") showHit(placeOf(hits, hits.length, selected + Number(!shiftKey)) - Number(shiftKey));
    if (key === "Escape" || key === "ArrowDown") part("tree").focus();
    return key !== "Escape";
  };
  onKeys(
    document.body,
    (): Record<string, () => void> => (document.activeElement === box ? {} : { "/": () => box.select() }),
  );

  function showShares(id: string, shares: readonly Share[]): void {
    const total = model.bytes[innermost]?.length ?? 0;
    for (const [index, { name, count, bytes: size }] of shares.entries()) {
      const percent = (100 * size) / total;
      const title =
        name[0] === "(" ? make("span", "aside", name) : button(name.replace(/^[a-z\d_.]+\./, ""), () => search(name));
      const cells = [title, number(count), number(size), `${percent.toFixed(1)}%`].map((cell) => make("td", "", cell));
      const row = Object.assign(make("tr", "", ...cells), { title: name });
      row.style.setProperty("--share", `${percent}%`);
      part(id).append(row);
      if (index === 0) part(id).closest("table")?.removeAttribute("hidden");
    }
  }
  showShares("classes", model.classes);
  showShares("fields", model.fields);

  document.title = `${model.title} · kryo-ts`;
  part("title").textContent = model.title;
  part("notes").textContent = model.notes.join(" ");
  part("layers").append(
    ...model.layers.map((name, index) =>
      button(`${name} · ${number(model.bytes[index]?.length ?? 0)}`, () => {
        [layer, cursor] = [index, -1];
        drawBytes(0);
      }),
    ),
  );

  // As many whole levels start unfolded as make a short list, and a single value always does.
  const levels: number[] = [];
  for (let node = 0; node < length; node++) {
    const depth = get("depth", node);
    if (depth < FIRST_ROWS) levels[depth] = (levels[depth] ?? 0) + 1;
  }
  let unfolded = innermost + Number((levels[innermost] ?? 0) <= 2);
  for (let shown = 0, depth = 0; depth < levels.length; depth++) {
    shown += levels[depth] as number;
    if (shown <= FIRST_ROWS) unfolded = Math.max(unfolded, depth);
  }
  for (let node = 0; node < length; node++) isOpen[node] = Number(get("depth", node) < unfolded);
  listRows();
  selectLinked();

  if (failure) {
    const showStop = (): void => {
      let node = length - 1;
      while (node >= 0 && get("size", node) >= 0) node--;
      layer = innermost;
      select(node, Math.min(failure.offset, bytes().length - 1));
    };
    part("failure").append(make("pre", "", failure.message), button("Show where", showStop));
    part("failure").hidden = false;
    if (!location.hash) showStop();
  }
  part("tree").focus();
  document.body.ariaBusy = "false";
}
