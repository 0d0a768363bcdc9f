<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.thinning</groupId>
    <artifactId>thinning-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <!-- Runs Checkstyle on every module. It needs none of them, so it takes the thread that would wait for the core. -->
  <artifactId>thinning-style</artifactId>
  <packaging>pom</packaging>
  <name>Thinning style</name>

  <properties>
    <unpublished>true</unpublished>
  </properties>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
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
              <includes>*/src/**/*.java,examples/*/src/**/*.java</includes>
              <excludes>**/module-info.java</excludes>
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
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
