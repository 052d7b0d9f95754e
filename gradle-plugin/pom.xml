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

  <build>
    <plugins>
      <!-- Gradle 8.0, and later ones without their agent, rewrite a plugin's classes. The driver's worker JVM needs the originals. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.outputDirectory}/dev/smartfl/internal/driver/worker-classes.jar</outputFile>
              <artifactSet>
                <includes>
                  <include>dev.smartfl:smartfl-driver</include>
                </includes>
                <excludes>
                  <exclude>dev.smartfl:smartfl-gradle-plugin</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>dev.smartfl:smartfl-driver</artifact>
                  <includes>
                    <include>**/*.class</include>
                  </includes>
                  <excludes>
                    <exclude>dev/smartfl/internal/picocli/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
