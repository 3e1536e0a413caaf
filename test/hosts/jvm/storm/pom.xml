<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>storm</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.storm</groupId><artifactId>storm-client</artifactId><version>${host.version}</version>
    </dependency>
  </dependencies>
</project>
