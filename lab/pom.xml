<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>rca201</groupId>
    <artifactId>rca201-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>rca201-lab</artifactId>
  <description>The classroom lab: core translated for the browser, its screens and its words</description>

  <properties>
    <teavm.version>0.16.0</teavm.version>
  </properties>

  <!-- All are needed only to build: the jar holds the translation and none of the classes. -->
  <dependencies>
    <dependency>
      <groupId>rca201</groupId>
      <artifactId>rca201-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-classlib</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-tooling</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-jso</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.teavm</groupId>
      <artifactId>teavm-jso-impl</artifactId>
      <version>${teavm.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <!-- After the tests, so that `mvn test` never waits for it. -->
          <execution>
            <id>translate</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-XX:+UseSerialGC</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>rca201.lab.build.Translation</argument>
                <argument>${project.build.directory}/teavm</argument>
                <argument>${project.build.outputDirectory}/lab/engine.js</argument>
                <argument>${teavm.version}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>rca201/**</exclude>
            <exclude>**/*.d.ts</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
