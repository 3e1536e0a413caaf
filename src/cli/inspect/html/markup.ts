// The fixed parts of the page.

const shares = (id: string, heading: string): string =>
  `<table hidden><thead><tr><th>${heading}<th>Count<th>Bytes<th>Share</thead><tbody id="${id}"></tbody></table>`;

export const BODY: string = `<body aria-busy="true">
<header>
  <h1 id="title">Loading…</h1>
  <span id="notes"></span>
  <output id="hits" for="search"></output>
  <input id="search" type="search" placeholder="Search fields, classes and values  /" aria-label="Search">
</header>
<div id="failure" role="alert" hidden></div>
<main>
  <section id="values">
    <h2>Value <small>arrows move and fold, Enter follows a reference</small><small>bytes</small></h2>
    <div id="tree" class="list" role="tree" aria-label="Value" tabindex="0"><div><div></div></div></div>
  </section>
  <section>
    <h2>Bytes <span id="layers" role="group" aria-label="Layers"></span></h2>
    <div id="bytes" class="list" role="group" aria-label="Bytes" tabindex="0"><div><div></div></div></div>
  </section>
  <section>
    <h2>What takes the space</h2>
    <div id="shares">${shares("classes", "Class")}${shares("fields", "Field")}</div>
  </section>
</main>
<footer id="chosen" aria-live="polite"></footer>
<noscript>This page needs JavaScript.</noscript>`;

export const STYLE: string = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --line: #d8dce3; --text: #1c2128; --quiet: #5b6472; --accent: #0b5cc4;
  --string: #116329; --type: #7239b3; --marked: #d3e6ff; --hit: #fff1b8; --bad: #b3202c; --bad-back: #ffebe9;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151a; --panel: #1b2027; --line: #333b46; --text: #e2e7ee; --quiet: #9aa5b3; --accent: #79b8ff;
    --string: #8ddb9a; --type: #cfa8ff; --marked: #1f4070; --hit: #4a3d0b; --bad: #ff9a92; --bad-back: #421a1d;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  display: flex; flex-direction: column; height: 100vh; margin: 0;
  background: var(--page); color: var(--text); font: 13px/22px system-ui, sans-serif;
}
.list, pre, footer, td { font-family: ui-monospace, "Cascadia Mono", Menlo, "DejaVu Sans Mono", monospace; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
button, input { font: inherit; color: inherit; background: var(--page); border: 1px solid var(--line); border-radius: 5px; }
button { padding: 0 8px; cursor: pointer; }
button[aria-pressed="true"] { background: var(--marked); border-color: var(--accent); }
header { display: flex; gap: 14px; align-items: baseline; padding: 8px 12px; }
h1 { margin: 0; font-size: 15px; overflow-wrap: anywhere; }
#notes { flex: 1; white-space: pre-wrap; max-height: 20vh; overflow: auto; }
#search { width: min(290px, 40vw); padding: 2px 8px; }
#notes, #hits, small, th, .aside, .id, .size, .offset, .fold, .high { color: var(--quiet); }
#failure {
  display: flex; gap: 12px; align-items: start; max-height: 35vh; overflow: auto; flex: none; padding: 8px 12px;
  background: var(--bad-back); border-left: 4px solid var(--bad);
}
#failure pre { flex: 1; margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
main {
  flex: 1; min-height: 0; display: grid; gap: 1px; background: var(--line); border-block: 1px solid var(--line);
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr) 640px;
}
#values { grid-row: span 2; }
@media (max-width: 1000px) {
  main { grid-template: minmax(0, 3fr) minmax(0, 2fr) minmax(0, 1.5fr) / minmax(0, 1fr); }
  #values { grid-row: auto; }
}
section { display: flex; flex-direction: column; background: var(--page); }
h2 { display: flex; gap: 12px; align-items: baseline; margin: 0; padding: 4px 12px; font-size: 13px; background: var(--panel); }
h2 small, #layers { font-weight: normal; }
h2 small + small { margin-left: auto; }
#layers { display: flex; flex-wrap: wrap; gap: 4px; }
.list { flex: 1; min-height: 0; overflow: hidden scroll; overflow-anchor: none; }
.list > div > div { position: sticky; top: 0; overflow: hidden; }
.row { display: flex; height: 22px; white-space: pre; cursor: default; }
#tree .row:hover { background: var(--panel); }
.fold { flex: none; width: 24px; text-align: center; cursor: pointer; }
.what { flex: 1; overflow: hidden; text-overflow: ellipsis; }
.what > :not(:empty) { margin-right: 1ch; unicode-bidi: isolate; }
.size { padding: 0 8px; }
.type { color: var(--type); }
.string { color: var(--string); }
a { color: var(--accent); }
.layer .value { padding: 1px 6px; border: 1px dashed var(--accent); border-radius: 5px; color: var(--accent); }
.unfinished .aside { color: var(--bad); }
#tree .hit { background: var(--hit); }
#tree .row[aria-selected="true"], .marked { background: var(--marked); }
.offset { padding: 0 8px 0 12px; }
.digits { flex: none; width: 51ch; }
.digits span, .letters span { display: inline-block; cursor: pointer; }
.digits span { width: 3ch; text-align: center; }
.cursor { outline: 1px solid var(--accent); outline-offset: -1px; }
.stop { background: var(--bad); color: var(--page); }
#shares { display: flex; align-items: start; gap: 8px; min-height: 0; overflow: auto; padding: 0 8px; }
table { flex: 1; width: 0; border-collapse: collapse; font-size: 12px; white-space: nowrap; }
th { position: sticky; top: 0; background: var(--page); font-weight: normal; }
th, td { padding: 0 4px; text-align: right; }
tr > :first-child { width: 100%; max-width: 0; overflow: hidden; text-overflow: ellipsis; text-align: left; }
tbody tr { background: linear-gradient(90deg, var(--marked) var(--share), transparent 0) 0 / 100% 18px no-repeat; }
td button { padding: 0; border: 0; background: none; }
footer { flex: none; height: 52px; overflow: auto; padding: 4px 12px; overflow-wrap: anywhere; }
footer > :not(:empty) { margin-right: 2ch; }
`;
