// Walks a layout, where generated code is not wanted or not allowed.
import type { Codec } from "../../graph/slot.js";
import { getField, setField } from "../../schema/field.js";
import { instantiator } from "../../schema/instantiate.js";
import { recallMember, rememberMember } from "../../schema/memory.js";
import { type Member, type ObjectPlan, readOthers } from "./layout.js";

export function interpretWrite({ javaClass, graph, layout }: ObjectPlan): Codec["write"] {
  const { members, tagged, writeHeader } = layout;
  return (output, object: object | null) => {
    if (object === null) return output.writeByte(0);
    graph.descend(object);
    writeHeader?.(output);
    let index = 0;
    try {
      for (; index < members.length; index++) {
        const { field, slot } = members[index] as Member;
        const value = getField(object, field);
        if (tagged) output.writeVarInt(field.tag as number, true);
        slot.write(output, slot.boxes ? recallMember(object, field.property, value) : value);
      }
    } catch (error) {
      throw graph.trail.add(error, javaClass, `.${members[index]?.field.property}`, object);
    }
    graph.depth--;
  };
}

export function interpretRead(plan: ObjectPlan): Codec["read"] {
  const { javaClass, graph, layout } = plan;
  const { members, tagged, readHeader, usual } = layout;
  const create = instantiator(javaClass);
  return (input, id) => {
    const header = readHeader?.(input);
    if (header === null) return null;
    const object = graph.references.announce(id, create());
    graph.descend();
    if (header !== usual) return readOthers(plan, input, object, header);
    for (let index = 0; index < members.length; index++) {
      const { field, slot } = members[index] as Member;
      if (tagged) {
        const tag = input.readVarInt(true);
        if (tag !== field.tag) return readOthers(plan, input, object, members.length - index, tag);
      }
      try {
        const value = slot.read(input);
        setField(object, field, slot.boxes ? rememberMember(object, field.property, value) : value);
      } catch (error) {
        throw graph.trail.add(error, javaClass, `.${field.property}`);
      }
    }
    graph.depth--;
    return object;
  };
}
