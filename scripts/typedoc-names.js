// A TypeDoc plugin that calls each module what users import: `kryo-ts/json`, and not `src/json`.
import { Converter } from "typedoc";

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) module.name = module.name.replace(/^(index|src)/, "kryo-ts");
  });
}
