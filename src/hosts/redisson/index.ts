export type { RedissonSettings } from "./codec.js";
export { type MapCacheEntry, mapCacheKeys, packMapCacheEntry, unpackMapCacheEntry } from "./map-cache.js";
export { NullValue, SimpleKey } from "./spring-cache.js";
