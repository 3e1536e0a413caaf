<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>akka</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.twitter</groupId><artifactId>chill-akka_${scala.binary}</artifactId><version>${host.version}</version>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId><artifactId>akka-actor_${scala.binary}</artifactId><version>2.6.21</version>
    </dependency>
    <dependency>
      <groupId>org.scala-lang</groupId><artifactId>scala-library</artifactId><version>${scala.version}</version>
    </dependency>
  </dependencies>
</project>
