import { KryoError } from "../errors.js";

/** The class has a `writeObject` method, so data of its own may follow its fields. */
export const WRITES_ITSELF = 0x01;
export const SERIALIZABLE = 0x02;
export const EXTERNALIZABLE = 0x04;
/** An Externalizable class's data is framed, as it has been since Java 1.2. */
export const FRAMED = 0x08;
export const IS_ENUM = 0x10;

/** Every object costs a step for each of its classes, even where that takes no byte. */
const LONGEST_LINEAGE = 128;

/** A field as a stream describes it. */
export interface FieldDescriptor {
  readonly name: string;
  /** A primitive's letter, or a signature such as `Ljava/lang/String;` or `[I`. */
  readonly type: string;
  /** The name of the class that declares it. */
  readonly owner: string;
}

export function isPrimitive({ type }: Pick<FieldDescriptor, "type">): boolean {
  return type.length === 1;
}

/** What a field holds before anything is assigned to it. */
export function zeroValue(field: FieldDescriptor): boolean | bigint | string | number | null {
  if (!isPrimitive(field)) return null;
  return field.type === "Z" ? false : field.type === "J" ? 0n : field.type === "C" ? "\0" : 0;
}

/** A class as a stream describes it. */
export class ClassDescriptor {
  readonly name: string;
  readonly uid: bigint;
  readonly flags: number;
  readonly ownFields: readonly FieldDescriptor[];
  readonly parent: ClassDescriptor | null;
  /** Its serializable base classes and itself, in the order in which their data is written. */
  readonly lineage: readonly ClassDescriptor[];
  private allFields: readonly FieldDescriptor[] | undefined = undefined;

  constructor(name: string, uid: bigint, flags: number, fields: FieldDescriptor[], parent: ClassDescriptor | null) {
    this.name = name;
    this.uid = uid;
    this.flags = flags;
    this.ownFields = fields;
    this.parent = parent;
    this.lineage = [...(parent?.lineage ?? []), this];
    if (this.lineage.length > LONGEST_LINEAGE) {
      throw new KryoError("limit", `A class has more than ${LONGEST_LINEAGE} base classes. Check the data's source.`);
    }
  }

  /** The fields of its whole lineage, in the order of the data. */
  get fields(): readonly FieldDescriptor[] {
    this.allFields ??= this.lineage.flatMap((each) => each.ownFields);
    return this.allFields;
  }

  /** Whether its part of an object ends with data that only its own code understands. */
  get hasExtra(): boolean {
    return (this.flags & (WRITES_ITSELF | EXTERNALIZABLE)) !== 0;
  }

  extends(name: string): boolean {
    return this.lineage.some((each) => each.name === name);
  }
}
