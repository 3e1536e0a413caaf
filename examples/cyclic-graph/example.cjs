const { mkdtempSync, readFileSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

/** Reads the team that Staff.java wrote, adds a member, and writes it to `outputFile`. */
module.exports = function run({ Kryo, defineClass, t }, outputFile) {
  class Team {}
  class Person {}

  const Role = t.enum("com.acme.Staff$Role", ["LEAD", "ENGINEER"]);
  defineClass(Team, {
    name: "com.acme.Staff$Team",
    id: 20,
    fields: {
      name: { tag: 1, type: t.string },
      members: { tag: 2, type: t.list(Person) },
    },
  });
  defineClass(Person, {
    name: "com.acme.Staff$Person",
    id: 21,
    fields: {
      id: { tag: 1, type: t.long },
      name: { tag: 2, type: t.string },
      role: { tag: 3, type: Role },
      team: { tag: 4, type: Team },
      mentor: { tag: 5, type: Person },
    },
  });

  const kryo = new Kryo({ references: true });
  const team = kryo.read(readFileSync(join(__dirname, "team.kryo")), Team);
  print("Java wrote", team);

  const [ada, grace] = team.members;
  grace.role = "LEAD";
  const newcomer = { id: grace.id + 1n, name: "Edsger", role: "ENGINEER", team, mentor: ada };
  team.members.push(Object.assign(new Person(), newcomer));

  const file = outputFile ?? join(mkdtempSync(join(tmpdir(), "kryo-ts-")), "team.kryo");
  writeFileSync(file, kryo.write(team));
  print(`Node wrote ${file}`, kryo.read(readFileSync(file), Team));
};

function print(title, team) {
  console.log(`${title}:`);
  for (const { id, name, role, mentor, team: own } of team.members) {
    console.log(`  ${id} ${name}, ${role}, mentored by ${mentor.name}, points back to the team: ${own === team}`);
  }
}
