<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.smartfl</groupId>
    <artifactId>smartfl-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>smartfl-driver</artifactId>
  <name>smartfl driver</name>
  <description>The command line, and the engine behind both plugins. Carries the agent and the native library.</description>

  <properties>
    <cargo.target>${project.basedir}/../target/cargo</cargo.target>
    <native.os>linux</native.os>
    <native.arch>${os.arch}</native.arch>
  </properties>

  <dependencies>
    <!-- Only orders the build: the agent's jar is carried whole, as a resource. -->
    <dependency>
      <groupId>dev.smartfl</groupId>
      <artifactId>smartfl-agent</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <finalName>smartfl</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
      <resource>
        <directory>../agent/target</directory>
        <targetPath>dev/smartfl/internal/driver</targetPath>
        <includes>
          <include>smartfl-agent.jar</include>
        </includes>
      </resource>
      <resource>
        <directory>${cargo.target}/release</directory>
        <targetPath>dev/smartfl/internal/driver/native/${native.os}-${native.arch}</targetPath>
        <includes>
          <include>libsmartfl.so</include>
          <include>libsmartfl.dylib</include>
          <include>smartfl.dll</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>cargo</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>cargo</executable>
              <workingDirectory>${project.basedir}/..</workingDirectory>
              <arguments>
                <argument>build</argument>
                <argument>--release</argument>
                <argument>--locked</argument>
                <argument>--quiet</argument>
                <argument>--package=smartfl-jni</argument>
                <argument>--target-dir=${cargo.target}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <relocations>
                <relocation>
                  <pattern>picocli</pattern>
                  <shadedPattern>dev.smartfl.internal.picocli</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.smartfl.internal.cli.Main</mainClass>
                  <manifestEntries>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <!-- The folder names that Platform.java looks for. -->
  <profiles>
    <profile>
      <id>macos</id>
      <activation><os><family>mac</family></os></activation>
      <properties><native.os>macos</native.os></properties>
    </profile>
    <profile>
      <id>windows</id>
      <activation><os><family>windows</family></os></activation>
      <properties><native.os>windows</native.os></properties>
    </profile>
    <profile>
      <id>amd64</id>
      <activation><os><arch>amd64</arch></os></activation>
      <properties><native.arch>x86_64</native.arch></properties>
    </profile>
  </profiles>
</project>
