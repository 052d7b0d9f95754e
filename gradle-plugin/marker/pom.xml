<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.smartfl</groupId>
    <artifactId>smartfl-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>dev.smartfl.gradle.plugin</artifactId>
  <packaging>pom</packaging>
  <name>smartfl Gradle plugin marker</name>
  <description>Leads Gradle from the plugin id dev.smartfl to the plugin's jar.</description>

  <dependencies>
    <dependency>
      <groupId>dev.smartfl</groupId>
      <artifactId>smartfl-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
