import { pad } from "./iso.js";
import { instance, integer, JavaValue, match, primitive, refuse } from "./java-value.js";
import { LocalDateTime, LocalTime } from "./local-time.js";

/** `java.time.ZoneId`: a region, or a {@link ZoneOffset}. Only the form of a region's id is checked. */
export class ZoneId extends JavaValue<"ZoneId"> {
  readonly id: string;

  /** Takes the id of a region. `parse` takes offsets too. */
  constructor(id: string) {
    super();
    this.id = id;
    if (this instanceof ZoneOffset) return;
    match(id, /^([a-z][\w~/.+-]+|(UTC?|GMT)[+-][\d:]+)$/i, "Europe/Paris");
    Object.freeze(this);
  }

  /** Reads `Europe/Paris`, or an offset. */
  static parse(text: string): ZoneId {
    return /^(Z$|[+-])/.test(primitive("The text", text, "string")) ? ZoneOffset.parse(text) : new ZoneId(text);
  }

  toString(): string {
    return this.id;
  }
}

/** `java.time.ZoneOffset`, up to 18 hours either way. */
export class ZoneOffset extends ZoneId {
  readonly totalSeconds: number;

  constructor(totalSeconds: number) {
    super(offsetId(integer("An offset in seconds", totalSeconds, -64800, 64800)));
    this.totalSeconds = totalSeconds + 0;
    Object.freeze(this);
  }

  /** Reads `Z`, `+02`, `+0530`, `+05:30` or `-00:44:30`. */
  static override parse(text: string): ZoneOffset {
    const pattern = /^(?:Z|([+-])(\d\d|\d$)(?::?([0-5]\d)(?::?([0-5]\d))?)?)$/;
    const [, sign, hours = 0, minutes = 0, seconds = 0] = match(text, pattern, "+05:30");
    return new ZoneOffset((sign === "-" ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds));
  }
}

function offsetId(totalSeconds: number): string {
  const size = Math.abs(totalSeconds);
  const clock = `${pad(Math.floor(size / 3600))}:${pad(Math.floor(size / 60) % 60)}`;
  return size ? `${totalSeconds < 0 ? "-" : "+"}${clock}${size % 60 ? `:${pad(size % 60)}` : ""}` : "Z";
}

/** `java.time.OffsetTime`. */
export class OffsetTime extends JavaValue<"OffsetTime"> {
  readonly time: LocalTime;
  readonly offset: ZoneOffset;

  constructor(time: LocalTime, offset: ZoneOffset) {
    super();
    this.time = instance("A time", time, LocalTime);
    this.offset = instance("An offset", offset, ZoneOffset);
    Object.freeze(this);
  }

  /** Reads `10:15:30+01:00`. */
  static parse(text: string): OffsetTime {
    const [, time, offset] = match(text, /^([\d:.]+)([Z+-].*)$/, "10:15:30+01:00");
    return new OffsetTime(LocalTime.parse(time), ZoneOffset.parse(offset));
  }

  toString(): string {
    return `${this.time}${this.offset}`;
  }
}

/** `java.time.OffsetDateTime`. */
export class OffsetDateTime extends JavaValue<"OffsetDateTime"> {
  readonly dateTime: LocalDateTime;
  readonly offset: ZoneOffset;

  constructor(dateTime: LocalDateTime, offset: ZoneOffset) {
    super();
    this.dateTime = instance("A date and time", dateTime, LocalDateTime);
    this.offset = instance("An offset", offset, ZoneOffset);
    Object.freeze(this);
  }

  /** Reads `2024-02-29T10:15:30+01:00`. */
  static parse(text: string): OffsetDateTime {
    const [, dateTime, offset] = match(text, /^([^T]+T[\d:.]+)([Z+-].*)$/, "2024-02-29T10:15:30+01:00");
    return new OffsetDateTime(LocalDateTime.parse(dateTime), ZoneOffset.parse(offset));
  }

  toString(): string {
    return `${this.dateTime}${this.offset}`;
  }
}

/** `java.time.ZonedDateTime`: a time on the clocks of a zone. */
export class ZonedDateTime extends JavaValue<"ZonedDateTime"> {
  readonly dateTime: LocalDateTime;
  readonly zone: ZoneId;
  /** Null when the zone is a region and no offset was given: from Kryo 4 on, the bytes hold none. */
  readonly offset: ZoneOffset | null;

  constructor(dateTime: LocalDateTime, zone: ZoneId, offset: ZoneOffset | null = null) {
    super();
    this.dateTime = instance("A date and time", dateTime, LocalDateTime);
    this.zone = instance("A zone", zone, ZoneId);
    this.offset = offset === null ? null : instance("An offset", offset, ZoneOffset);
    if (zone instanceof ZoneOffset) {
      if (offset && !offset.equals(zone)) refuse("The offset", `that of the zone, ${zone}`, offset.id, true);
      this.offset = zone;
    }
    Object.freeze(this);
  }

  /** Reads `2024-02-29T10:15+01:00[Europe/Paris]`, where either the offset or the zone may be missing. */
  static parse(text: string): ZonedDateTime {
    const pattern = /^([^T]+T[\d:.]+)(?!$)(Z|[+-][\d:]+)?(?:\[(.+)\])?$/;
    const [, dateTime, offset, zone = offset] = match(text, pattern, "2024-02-29T10:15+01:00[Europe/Paris]");
    return new ZonedDateTime(
      LocalDateTime.parse(dateTime),
      ZoneId.parse(zone),
      offset ? ZoneOffset.parse(offset) : null,
    );
  }

  /** Always ends in a zone in brackets, as Temporal requires. */
  toString(): string {
    return `${this.dateTime}${this.offset ?? ""}[${this.zone.id === "Z" ? "+00:00" : this.zone}]`;
  }
}
