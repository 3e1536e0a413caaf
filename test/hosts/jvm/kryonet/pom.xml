<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>kryonet</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.esotericsoftware</groupId><artifactId>kryonet</artifactId><version>${host.version}</version>
    </dependency>
  </dependencies>
</project>
