<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId>
  <artifactId>jvm-tests</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>The real Kryo. support/maven.ts derives one module from this project for each release under test.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Releases before 3.0 are in the group com.esotericsoftware.kryo. -->
    <kryo.group>com.esotericsoftware</kryo.group>
    <kryo.version>5.6.2</kryo.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${kryo.group}</groupId>
      <artifactId>kryo</artifactId>
      <version>${kryo.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <outputFile>${project.basedir}/classpath.txt</outputFile>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
