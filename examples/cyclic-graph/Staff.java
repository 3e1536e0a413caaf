package com.acme;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** `Staff write FILE` writes a team. `Staff read FILE` prints one. */
public class Staff {
  enum Role { LEAD, ENGINEER }

  static class Team {
    @Tag(1) String name;
    @Tag(2) List<Person> members = new ArrayList<>();
  }

  static class Person {
    @Tag(1) long id;
    @Tag(2) String name;
    @Tag(3) Role role;
    @Tag(4) Team team;
    @Tag(5) Person mentor;
  }

  public static void main(String[] args) throws IOException {
    Kryo kryo = new Kryo();
    kryo.setReferences(true);
    kryo.setRegistrationRequired(false);
    kryo.setDefaultSerializer(TaggedFieldSerializer.class);
    kryo.register(Team.class, 20);
    kryo.register(Person.class, 21);

    Path file = Path.of(args[1]);
    if (args[0].equals("write")) {
      Output output = new Output(1024, -1);
      kryo.writeClassAndObject(output, team());
      Files.write(file, output.toBytes());
    } else {
      Team team = (Team) kryo.readClassAndObject(new Input(Files.readAllBytes(file)));
      for (Person person : team.members) {
        System.out.printf("%d %s, %s, mentored by %s, points back to the team: %b%n",
            person.id, person.name, person.role, person.mentor.name, person.team == team);
      }
    }
  }

  static Team team() {
    Team team = new Team();
    team.name = "Compilers";
    Person ada = hire(team, 9007199254740993L, "Ada", Role.LEAD);
    Person grace = hire(team, 9007199254740994L, "Grace", Role.ENGINEER);
    ada.mentor = grace;
    grace.mentor = ada;
    return team;
  }

  static Person hire(Team team, long id, String name, Role role) {
    Person person = new Person();
    person.id = id;
    person.name = name;
    person.role = role;
    person.team = team;
    team.members.add(person);
    return person;
  }
}
