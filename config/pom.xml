<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>rca201</groupId>
    <artifactId>rca201-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>rca201-lint</artifactId>
  <packaging>pom</packaging>
  <description>Runs Checkstyle on every module, while the others are being compiled</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <configLocation>${project.basedir}/checkstyle.xml</configLocation>
          <sourceDirectories>
            <sourceDirectory>${maven.multiModuleProjectDirectory}</sourceDirectory>
          </sourceDirectories>
          <includes>*/src/main/java/**/*.java,*/src/test/java/**/*.java</includes>
          <consoleOutput>true</consoleOutput>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
