<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>kryo-ts</groupId><artifactId>jetcache</artifactId><version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.alicp.jetcache</groupId><artifactId>jetcache-core</artifactId><version>${host.version}</version>
    </dependency>
    <!-- JetCache leaves these to the application. The versions are those of its BOM. -->
    <dependency>
      <groupId>com.esotericsoftware</groupId><artifactId>kryo</artifactId><version>4.0.3</version>
    </dependency>
    <dependency>
      <groupId>com.esotericsoftware.kryo</groupId><artifactId>kryo5</artifactId><version>5.5.0</version>
    </dependency>
  </dependencies>
</project>
