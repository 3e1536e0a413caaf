// Finding the layers around bytes. Some have no mark, and only reading what is inside tells them from chance.
import { type Contents, LayerError, peel, roomOf } from "./contents.js";
import { layersLike } from "./names.js";

/** How well bytes read as Kryo's: from {@link READS} up if they do, and otherwise how many did. */
export type Score = (contents: Contents) => number;

export const READS: number = 2 ** 32;

/** Compressed data can be made to inflate to itself. */
const MOST_LAYERS = 8;

/** The likeliest contents. `score` is asked only where there is a choice. */
export async function detect(start: Contents, room: number, score: Score): Promise<Contents> {
  const scores = new Map<Contents, number>();
  const scoreOf = (contents: Contents): number => {
    if (!scores.has(contents)) scores.set(contents, score(contents));
    return scores.get(contents) as number;
  };
  /** `guesses` is how many more layers without a mark may be tried, as each multiplies the choices. */
  async function deepest(contents: Contents, guesses: number): Promise<Contents> {
    let best = contents;
    let failure: LayerError | undefined;
    for (const named of contents.layers.length < MOST_LAYERS ? layersLike(contents.bytes) : []) {
      const { isSure, kind } = named;
      if (!isSure && (guesses === 0 || (kind.isLastResort && scoreOf(best) >= READS))) continue;
      let inside: Contents | undefined;
      try {
        inside = peel(contents, named, await kind.load(named.argument), room);
        if (isSure) return await deepest(inside, guesses);
        if (inside.bytes.length === 0) continue;
        const found = await deepest(inside, guesses - 1);
        // Bytes are less likely to inflate by chance than to look like a frame.
        if (scoreOf(found) > scoreOf(best) || (kind.compresses && scoreOf(found) === scoreOf(best))) best = found;
      } catch (error) {
        if (!(error instanceof LayerError) || (isSure && inside)) throw error;
        if (isSure || inside || error.code === "limit") failure ??= error;
      }
    }
    if (failure !== undefined && scoreOf(best) < READS) throw failure;
    return best;
  }
  return deepest(start, 2);
}

/** The bytes inside the layers that can be told without reading Kryo's data. */
export async function unwrapEvident(bytes: Uint8Array): Promise<Uint8Array> {
  return (await detect({ bytes, layers: [] }, roomOf({}), () => 0)).bytes;
}
