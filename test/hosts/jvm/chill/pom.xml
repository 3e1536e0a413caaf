<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>chill</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.twitter</groupId><artifactId>chill_${scala.binary}</artifactId><version>${host.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scala-lang</groupId><artifactId>scala-library</artifactId><version>${scala.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scala-lang</groupId><artifactId>scala-compiler</artifactId><version>${scala.version}</version>
    </dependency>
  </dependencies>
</project>
