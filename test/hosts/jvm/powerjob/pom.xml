<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>powerjob</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>tech.powerjob</groupId><artifactId>powerjob-common</artifactId><version>${host.version}</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>com.esotericsoftware.kryo</groupId><artifactId>kryo5</artifactId><version>5.3.0</version>
    </dependency>
    <!-- For the tests' own Exchange. -->
    <dependency>
      <groupId>com.esotericsoftware</groupId><artifactId>kryo</artifactId><version>5.6.2</version>
    </dependency>
  </dependencies>
</project>
