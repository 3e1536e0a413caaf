<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>dubbo</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.dubbo</groupId><artifactId>dubbo-serialization-kryo</artifactId><version>${host.version}</version>
    </dependency>
  </dependencies>
</project>
