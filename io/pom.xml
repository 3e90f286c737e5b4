<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>rca201</groupId>
    <artifactId>rca201-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>rca201-io</artifactId>
  <description>What both programs need of the machine: serial ports, text files and the terminal</description>

  <dependencies>
    <dependency>
      <groupId>rca201</groupId>
      <artifactId>rca201-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.4</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
    <dependency>
      <groupId>rca201</groupId>
      <artifactId>rca201-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
