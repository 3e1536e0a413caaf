import type { Case } from "./batch.js";
import { javaSources } from "./java-source.js";
import { sourceOf } from "./model.js";
import { featuresOf } from "./release.js";
import { isNode, type Value } from "./value.js";

function outline(value: Value, seen: Set<Value>, indent: string): string {
  if (!isNode(value))
    return value === null ? "null" : `${sourceOf(value.type)} ${JSON.stringify(String(value.scalar)).slice(0, 24)}`;
  if (seen.has(value)) return `#${value.id} again`;
  seen.add(value);
  const members = value.members.slice(0, value.fields ? undefined : 8).map((member, index) => {
    return `\n${indent}${value.fields?.[index].name ?? index}: ${outline(member, seen, `${indent}  `)}`;
  });
  return `#${value.id} ${sourceOf(value.type)}${members.join("")}`;
}

/** All that is needed to understand one case. */
export function describeCase({ name, model, setup, value, bytes }: Case): string {
  const sources = [...javaSources(model, featuresOf(setup.options.version)).values()].map((text) =>
    text.split("\n").slice(5).join("\n"),
  );
  const parts = [
    `Case ${name}`,
    ...sources,
    JSON.stringify(setup),
    outline(value, new Set(), "  "),
    Buffer.from(bytes).toString("hex"),
  ];
  return parts.join("\n").replace(/v\d+_[\w.]+?\.model\d+\.|java\.(lang|util)\./g, "");
}
