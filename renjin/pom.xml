<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gowe</groupId>
    <artifactId>gowe-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <!-- Renjin takes the package's name from this. -->
  <artifactId>gowe</artifactId>
  <name>gowe for Renjin</name>

  <properties>
    <renjin.version>3.5-beta76</renjin.version>
    <!-- Renjin is published only by its makers. -->
    <renjin.repository>https://nexus.bedatadriven.com/content/groups/public/</renjin.repository>
  </properties>

  <repositories>
    <repository><id>renjin</id><url>${renjin.repository}</url></repository>
  </repositories>
  <pluginRepositories>
    <pluginRepository><id>renjin</id><url>${renjin.repository}</url></pluginRepository>
  </pluginRepositories>

  <dependencies>
    <dependency>
      <groupId>org.gowe</groupId>
      <artifactId>gowe-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.renjin</groupId>
      <artifactId>renjin-script-engine</artifactId>
      <version>${renjin.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.renjin</groupId>
        <artifactId>renjin-maven-plugin</artifactId>
        <version>${renjin.version}</version>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals><goal>namespace-compile</goal></goals>
            <configuration>
              <sourceDirectory>${project.basedir}/../r-package/R</sourceDirectory>
              <dataDirectory>${project.basedir}/../r-package/data</dataDirectory>
              <namespaceFile>${project.basedir}/../NAMESPACE</namespaceFile>
              <descriptionFile>${project.basedir}/../DESCRIPTION</descriptionFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
