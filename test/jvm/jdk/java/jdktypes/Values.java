package jdktypes;

import java.math.*;
import java.net.*;
import java.nio.charset.*;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.*;
import java.time.temporal.ChronoUnit;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.*;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The JDK's values, at the edges of their ranges. */
final class Values {
  static final int KRYO_4 = 40000;
  static final int KRYO_5 = 50000;
  private static final int OPT_IN = 50400;

  static void define() throws Exception {
    numbers();
    text();
    time();
    calendars();
    holders();
  }

  private static void numbers() {
    new Group("BigInteger", parse(BigInteger::new, "5 0 -1 127 128 -128 -129 255 140737488355327 -140737488355328 140737488355328",
        "9223372036854775807 -9223372036854775808 9223372036854775808 -" + "9".repeat(310))) { BigInteger value; };
    new Group("BigDecimal", parse(BigDecimal::new, "-12.50 0 1.00 1E+7 0E-10 3E-2147483647 7E+2147483647 92233720368547758.07",
        "-9223372036854775808 -9223372036854775809 3.14159265358979323846264338327950288")) { BigDecimal value; };
    new Group("Number", (short) 1, (byte) 2, 3L, 4f, 5d, -0d, BigInteger.TEN, BigDecimal.ONE, new AtomicLong(6)) { Number value; };
    new Group("BitSet", bits(1, 5), bits(), bits(-1), bits(Long.MIN_VALUE, 0, 1)) { BitSet value; };
    Object[] ids = {UUID.fromString("123e4567-e89b-12d3-a456-426614174000"), new UUID(0, -1), new UUID(Long.MIN_VALUE, Long.MAX_VALUE)};
    new Group("UUID", ids) { UUID value; };
    new Group("UUIDSerializer", ids) { UUID value; }.using("UUIDSerializer").since(OPT_IN);
  }

  private static void text() throws Exception {
    String[] texts = {"text", "", "a", "é😀\ud800\0", "x".repeat(70)};
    new Group("StringBuilder", Arrays.stream(texts).map(StringBuilder::new).toArray()) { StringBuilder value; };
    new Group("StringBuffer", Arrays.stream(texts).map(StringBuffer::new).toArray()) { StringBuffer value; };
    new Group("CharSequence", new StringBuilder("ab"), "ab", new StringBuffer("ab")) { CharSequence value; };
    new Group("Currency", parse(Currency::getInstance, "EUR XXX")) { Currency value; };
    new Group("Locale", Locale.US, Locale.ROOT, Locale.FRENCH, new Locale("", "CH"), new Locale("x", "y", "é_1"),
        new Locale("en_US"), new Locale("l".repeat(70))) { Locale value; }.since(22300);
    new Group("Charset", parse(Charset::forName, "UTF-8 US-ASCII ISO-8859-1 UTF-16 UTF-16BE UTF-16LE")) { Charset value; }.since(KRYO_4);
    new Group("URL", new URL("https://u@example.com:8443/a b/../c?q=é#f"), new URL("file:/tmp")) { URL value; }.since(KRYO_4);
    Object[] uris = parse(URI::create, "https://example.com/a%20b?c#d ../é mailto:a@example.com http://[::1]/");
    new Group("URI", uris) { URI value; };
    new Group("URISerializer", uris) { URI value; }.using("URISerializer").since(OPT_IN);
    Object[] patterns = {Pattern.compile("a+/b", Pattern.CASE_INSENSITIVE | Pattern.DOTALL), Pattern.compile(""), Pattern.compile("é", 511)};
    new Group("Pattern", patterns) { Pattern value; };
    new Group("PatternSerializer", patterns) { Pattern value; }.using("PatternSerializer").since(OPT_IN);
    new Group("Class", String.class, int.class, char.class, Object.class, Object[].class, long[][].class, ArrayList.class,
        Containers.Suit.class, Containers.Sign.class, Runnable.class, Thread.State[].class) { Class<?> value; };
    new Group("Class of a wrapper", Integer.class, Boolean.class, Void.class) { Class<?> value; }.since(22200);
    new Group("Class of void", void.class) { Class<?> value; }.since(22200);
  }

  private static void time() {
    new Group("Instant", parse(Instant::parse, "2024-02-29T10:15:30.123456789Z 1970-01-01T00:00:00Z 1969-12-31T23:59:59.999Z",
        Instant.MIN + " " + Instant.MAX)) { Instant value; };
    new Group("Duration", Duration.ofMillis(1500), Duration.ZERO, Duration.ofNanos(-1), Duration.ofSeconds(Long.MIN_VALUE),
        Duration.ofSeconds(Long.MAX_VALUE, 999_999_999)) { Duration value; };
    new Group("Period", Period.of(1, 2, 3), Period.ZERO, Period.of(Integer.MIN_VALUE, -1, Integer.MAX_VALUE)) { Period value; };
    new Group("LocalDate", LocalDate.of(2024, 2, 29), LocalDate.of(0, 1, 1), LocalDate.MIN, LocalDate.MAX) { LocalDate value; };
    new Group("LocalTime", parse(LocalTime::parse, "10:15:30 00:00 23:00 00:01 00:00:01 00:00:00.000000001 " + LocalTime.MAX)) { LocalTime value; };
    new Group("LocalDateTime", LocalDateTime.of(2024, 2, 29, 10, 15), LocalDateTime.MIN, LocalDateTime.MAX) { LocalDateTime value; };
    new Group("Year", Year.of(2024), Year.of(Year.MIN_VALUE), Year.of(Year.MAX_VALUE)) { Year value; };
    new Group("YearMonth", YearMonth.of(2024, 2), YearMonth.of(Year.MIN_VALUE, 1), YearMonth.of(Year.MAX_VALUE, 12)) { YearMonth value; };
    new Group("MonthDay", MonthDay.of(2, 29), MonthDay.of(12, 31)) { MonthDay value; };
    new Group("ZoneOffset", parse(ZoneOffset::of, "+05:30 Z -18:00 +18:00 -00:44:30")) { ZoneOffset value; };
    new Group("ZoneId", parse(ZoneId::of, "Europe/Paris Z -03:00 UTC GMT+01:00 Etc/GMT-14")) { ZoneId value; };
    new Group("OffsetTime", OffsetTime.parse("10:15:30-00:44:30"), OffsetTime.MIN, OffsetTime.MAX) { OffsetTime value; };
    new Group("OffsetDateTime", OffsetDateTime.parse("2024-02-29T10:15Z"), OffsetDateTime.MIN, OffsetDateTime.MAX) { OffsetDateTime value; };
    new Group("ZonedDateTime", parse(ZonedDateTime::parse, "2024-02-29T10:15+01:00[Europe/Paris] 2024-10-27T02:30:01Z[UTC]",
        "-0044-03-15T12:01-03:00")) { ZonedDateTime value; };
    new Group("DayOfWeek", (Object[]) DayOfWeek.values()) { DayOfWeek value; };
    new Group("Month", (Object[]) Month.values()) { Month value; };
    new Group("ChronoUnit", (Object[]) ChronoUnit.values()) { ChronoUnit value; };
    new Group("TimeUnit", (Object[]) TimeUnit.values()) { TimeUnit value; };
    new Group("RoundingMode", (Object[]) RoundingMode.values()) { RoundingMode value; };
  }

  private static void calendars() {
    long now = 1709201730123L;
    new Group("Date", new Date(now), new Date(0), new Date(-1), new Date(8640000000000000L), new Date(-8640000000000000L)) { Date value; };
    new Group("Date subclasses", new Timestamp(now), new java.sql.Date(-1), new Time(1)) { Date value; };
    new Group("Timestamp", new Timestamp(now), new Timestamp(-1), new Timestamp(Long.MAX_VALUE)) { Timestamp value; };
    new Group("TimestampSerializer", parse(text -> Timestamp.from(Instant.parse(text)), "2024-02-29T10:15:30.123456789Z",
        "1969-12-31T23:59:59.999999999Z 1970-01-01T00:00:00Z")) { Timestamp value; }.using("TimestampSerializer").since(OPT_IN);
    new Group("SqlDate", new java.sql.Date(now), new java.sql.Date(Long.MIN_VALUE)) { java.sql.Date value; };
    new Group("SqlTime", new Time(36930000), new Time(Long.MAX_VALUE)) { Time value; };
    new Group("TimeZone", parse(TimeZone::getTimeZone, "Europe/Paris UTC GMT-02:30")) { TimeZone value; };
    new Group("SimpleTimeZone", new SimpleTimeZone(0, "GMT")) { TimeZone value; };
    GregorianCalendar odd = (GregorianCalendar) calendar("en-US", -1, "Asia/Tokyo");
    odd.setGregorianChange(new Date(Long.MIN_VALUE));
    odd.setLenient(false);
    new Group("Calendar", calendar("en-US", now, "UTC"), calendar("de-DE", Long.MAX_VALUE, "Europe/Berlin"), odd) { Calendar value; };
    new Group("GregorianCalendar", calendar("en-US", now, "UTC")) { GregorianCalendar value; };
    new Group("other calendars", calendar("th-TH", now, "UTC"), calendar("ja-JP-u-ca-japanese", now, "UTC")) { Calendar value; };
  }

  private static void holders() {
    Object[] held = {"text", null, (short) 1, 2d, Containers.Suit.HEARTS, new LinkedList<>(List.of(3L)), Optional.of('c')};
    new Group("Optional", Arrays.stream(held).map(Optional::ofNullable).toArray()) { Optional<Object> value; };
    new Group("Optional<String>", Optional.of("text"), Optional.empty()) { Optional<String> value; };
    new Group("Optional<Short>", Optional.of((short) 1)) { Optional<Short> value; };
    new Group("Optional<List>", Optional.of(new ArrayList<>(List.of("a", "b")))) { Optional<List<String>> value; };
    new Group("OptionalInt", OptionalInt.of(Integer.MIN_VALUE), OptionalInt.of(0), OptionalInt.empty()) { OptionalInt value; };
    new Group("OptionalLong", OptionalLong.of(Long.MIN_VALUE), OptionalLong.of(0), OptionalLong.empty()) { OptionalLong value; };
    new Group("OptionalDouble", OptionalDouble.of(-0d), OptionalDouble.of(Double.NaN), OptionalDouble.empty()) { OptionalDouble value; };
    new Group("Void", (Object) null) { Void value; };
    new Group("List<Void>", new ArrayList<>(Arrays.asList(null, null))) { List<Void> value; };
    new Group("Object", new Object(), new Object()) { Object value; };
    new Group("Comparator", Collections.reverseOrder(), String.CASE_INSENSITIVE_ORDER, Comparator.naturalOrder()) { Comparator<String> value; };
    new Group("composed Comparator", String.CASE_INSENSITIVE_ORDER.reversed(), Comparator.nullsFirst(null)) { Comparator<String> value; };
    new Group("File", new java.io.File("logs/caf\u00e9.txt"), new java.io.File("")) { java.io.File value; };
    new Group("Map.Entry", new AbstractMap.SimpleEntry<>("a", 2d), new AbstractMap.SimpleImmutableEntry<>("b", null),
        Map.entry("c", 0.5)) { Map.Entry<String, Double> value; };
    new Group("SimpleEntry", new AbstractMap.SimpleEntry<>("a", (short) 2)) { AbstractMap.SimpleEntry<String, Short> value; };
    new Group("entry of a HashMap", new HashMap<>(Map.of("a", 2d)).entrySet().iterator().next()) { Object value; };
    Object[] booleans = {new AtomicBoolean(true), new AtomicBoolean(false)};
    Object[] ints = {new AtomicInteger(Integer.MIN_VALUE), new AtomicInteger(1)};
    Object[] longs = {new AtomicLong(Long.MAX_VALUE), new AtomicLong(-1)};
    Object[] references = Arrays.stream(held).map(AtomicReference::new).toArray();
    new Group("AtomicBoolean", booleans) { AtomicBoolean value; };
    new Group("AtomicInteger", ints) { AtomicInteger value; };
    new Group("AtomicLong", longs) { AtomicLong value; };
    new Group("AtomicReference", references) { AtomicReference<Object> value; };
    new Group("AtomicReference<String>", new AtomicReference<>("text"), new AtomicReference<>()) { AtomicReference<String> value; };
    new Group("AtomicBooleanSerializer", booleans) { AtomicBoolean value; }.using("AtomicBooleanSerializer").since(OPT_IN);
    new Group("AtomicIntegerSerializer", ints) { AtomicInteger value; }.using("AtomicIntegerSerializer").since(OPT_IN);
    new Group("AtomicLongSerializer", longs) { AtomicLong value; }.using("AtomicLongSerializer").since(OPT_IN);
    new Group("AtomicReferenceSerializer", references) { AtomicReference<Object> value; }.using("AtomicReferenceSerializer").since(OPT_IN);
  }

  private static Object[] parse(Function<String, Object> parser, String... words) {
    return Arrays.stream(String.join(" ", words).split(" ")).map(parser).toArray();
  }

  private static BitSet bits(long... words) {
    return BitSet.valueOf(words);
  }

  private static Calendar calendar(String locale, long time, String zone) {
    Calendar calendar = Calendar.getInstance(TimeZone.getTimeZone(zone), Locale.forLanguageTag(locale));
    calendar.setTimeInMillis(time);
    return calendar;
  }
}
