import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { run } from "./support/process.js";
import { ROOT } from "./support/tools.js";

const pages = (await run(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard", "*.md"))
  .trim()
  .split("\n");
const proseOf = (page) => readFileSync(join(ROOT, page), "utf8").replace(/^ *```.*?^ *```$/gms, "");

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const linksOf = (page) =>
  [
    ...proseOf(page)
      .replace(/`.*?`/gs, "")
      .matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g),
  ].map(([, path, anchor]) => ({
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

test.for(pages)("the links of %s lead to files and headings", (page) => {
  const works = ({ file, anchor }) => existsSync(join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor));
  expect(linksOf(page).filter((link) => !works(link))).toEqual([]);
});

test("the README links to every page", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  const names = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  expect(names.filter((name) => !linked.includes(join("docs", name)))).toEqual([]);
});
