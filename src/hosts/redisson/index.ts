export { type MapCacheEntry, mapCacheKeys, packMapCacheEntry, unpackMapCacheEntry } from "./map-cache.js";
