export { BigDecimal } from "./big-decimal.js";
export { BitSet } from "./bit-set.js";
export { Calendar, type CalendarSettings } from "./calendar.js";
export { NullComparator, ReversedComparator } from "./comparators.js";
export { Duration, Period } from "./duration.js";
export {
  AtomicBoolean,
  AtomicInteger,
  AtomicLong,
  AtomicReference,
  JavaOptional,
  MapEntry,
  OptionalDouble,
  OptionalInt,
  OptionalLong,
} from "./holders.js";
export { DistantDate, Instant, SqlDate, SqlTime, Timestamp } from "./instant.js";
export { JavaValue } from "./java-value.js";
export { LocalDate, LocalDateTime, LocalTime, MonthDay, Year, YearMonth } from "./local-time.js";
export { Locale } from "./locale.js";
export { Pattern } from "./pattern.js";
export { CaseInsensitiveComparator, JavaObject, ReverseComparator } from "./stateless.js";
export {
  Charset,
  ClassLiteral,
  Currency,
  JavaFile,
  JavaURL,
  StringBuffer,
  StringBuilder,
  TimeZone,
  URI,
} from "./text.js";
export { UUID } from "./uuid.js";
export { OffsetDateTime, OffsetTime, ZonedDateTime, ZoneId, ZoneOffset } from "./zoned-time.js";
