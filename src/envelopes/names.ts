// The layers by name.
import { describe, KryoError, quote } from "../errors.js";
import { deflate, deflateRaw, gzip } from "./deflate.js";
import { chunks, magic, mapCache, padding, stormState } from "./frames.js";
import type { LayerKind } from "./layer.js";
import { lz4, lz4Block, lz4Frame } from "./lz4.js";
import { redisCli } from "./redis-cli.js";
import { snappy, snappyChunks, snappyStream } from "./snappy.js";
import { zstd, zstdFrame } from "./zstd.js";

/** In the order in which they are tried: those with the clearest marks first. */
const KINDS: Readonly<Record<string, LayerKind>> = {
  gzip,
  "lz4-block": lz4Block,
  "lz4-frame": lz4Frame,
  "snappy-stream": snappyStream,
  "zstd-frame": zstdFrame,
  zstd,
  magic,
  "redis-cli": redisCli,
  "map-cache": mapCache,
  deflate,
  lz4,
  "snappy-chunks": snappyChunks,
  snappy,
  "storm-state": stormState,
  "deflate-raw": deflateRaw,
  chunks,
  padding,
};

/** A layer as an envelope's text names it. */
export interface NamedLayer {
  /** With its argument, as in `magic:4a953a82`. */
  readonly name: string;
  readonly kind: LayerKind;
  readonly argument: string | undefined;
}

export function parseLayers(text: string): NamedLayer[] {
  if (typeof text !== "string")
    throw new KryoError("option", `An envelope is text such as "map-cache,lz4", not ${describe(text)}.`);
  const names = text.split(",").map((name) => name.trim().toLowerCase());
  const layers = names.filter((name) => name !== "none").map(parseLayer);
  if (layers.slice(0, -1).some(({ kind }) => kind === padding))
    throw new KryoError("option", "padding directly follows the value, so name it last.");
  return layers;
}

function parseLayer(name: string): NamedLayer {
  const [, key = "", argument] = /^([^:]*)(?::(.*))?$/s.exec(name) ?? [];
  const kind = Object.hasOwn(KINDS, key) ? KINDS[key] : undefined;
  if (kind === undefined) {
    const problem =
      key === "auto"
        ? "auto stands alone, and only reads: with --envelope, or as readWrapped"
        : `No envelope is called ${quote(key)}`;
    throw new KryoError("option", `${problem}. Name the layers from ${Object.keys(KINDS).sort().join(", ")}.`);
  }
  if (argument === undefined ? kind === magic : !kind.argument?.pattern.test(argument)) {
    const example = kind.argument ? `${key}:${kind.argument.example}` : key;
    throw new KryoError("option", `${quote(name)} is no envelope. Write it like ${example}.`);
  }
  return { name, kind, argument };
}

/** The layers that the bytes start like. Those that are only `perhaps` so may well fail to open. */
export function* layersLike(bytes: Uint8Array): Generator<NamedLayer & { readonly isSure: boolean }> {
  for (const [key, kind] of Object.entries(KINDS)) {
    const likeness = kind.recognise?.(bytes);
    if (likeness === undefined) continue;
    const argument = kind.argument?.foundIn?.(bytes)?.toString();
    yield { name: argument ? `${key}:${argument}` : key, kind, argument, isSure: likeness === "surely" };
  }
}

/** The first layer whose mark the bytes bear. */
export const sureLayer = (bytes: Uint8Array): NamedLayer | undefined =>
  [...layersLike(bytes)].find(({ isSure }) => isSure);
