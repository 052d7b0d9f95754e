<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.smartfl</groupId>
    <artifactId>smartfl-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>smartfl-gradle-plugin</artifactId>
  <name>smartfl Gradle plugin</name>
  <description>Names the line that is probably at fault when tests fail.</description>

  <dependencies>
    <dependency>
      <groupId>dev.smartfl</groupId>
      <artifactId>smartfl-driver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.11.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
