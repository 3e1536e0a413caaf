// Small ways through the concrete syntax tree of java-parser, whose nodes keep their children by rule name.

export interface Token {
  readonly image: string;
  readonly startOffset: number;
  readonly startLine: number;
}

export interface Node {
  readonly name: string;
  readonly location: Omit<Token, "image">;
  readonly children: Readonly<Record<string, readonly (Node | Token)[] | undefined>>;
}

const isNode = (element: Node | Token): element is Node => "children" in element;

/** The nodes at the end of a path of rule names. */
export function all(node: Node | undefined, ...path: string[]): Node[] {
  let found = node ? [node] : [];
  for (const rule of path) found = found.flatMap((parent) => (parent.children[rule] ?? []).filter(isNode));
  return found;
}

export function first(node: Node | undefined, ...path: string[]): Node | undefined {
  return all(node, ...path)[0];
}

/** A node's own tokens of one type. */
export function ownTokens(node: Node | undefined, type: string): Token[] {
  return (node?.children[type] ?? []).filter((element): element is Token => !isNode(element));
}

/** All tokens below a node, in the order of the text. */
export function tokensOf(node: Node | undefined): Token[] {
  const below = (element: Node | Token): Token[] => (isNode(element) ? childrenOf(element).flatMap(below) : [element]);
  return node ? below(node).sort((a, b) => a.startOffset - b.startOffset) : [];
}

/** The outermost nodes of a rule below a node. */
export function outermost(node: Node | undefined, rule: string): Node[] {
  if (node?.name === rule) return [node];
  return node ? childrenOf(node).flatMap((child) => (isNode(child) ? outermost(child, rule) : [])) : [];
}

/** A node's children that are nodes, by their rule. */
export function childNodes(node: Node): Node[] {
  return childrenOf(node).filter(isNode);
}

function childrenOf(node: Node): (Node | Token)[] {
  return Object.values(node.children).flatMap((children) => children ?? []);
}

/** A token as a name. Java drops invisible characters from identifiers. */
export function nameOf(token: Token | undefined): string {
  return token?.image.replace(/[\p{Cc}\p{Cf}]/gu, "") ?? "";
}

/** The identifiers of a node such as `com.acme.Order`, joined with dots. */
export function dottedName(node: Node | undefined): string {
  return ownTokens(node, "Identifier").map(nameOf).join(".");
}
