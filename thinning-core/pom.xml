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

  <artifactId>thinning-core</artifactId>
  <name>Thinning core</name>

  <properties>
    <module.name>dev.thinning</module.name>
    <!-- The names of local variables would add an eighth to the jar that every server needs. -->
    <maven.compiler.debuglevel>lines,source</maven.compiler.debuglevel>
    <maven.javadoc.legacyMode>false</maven.javadoc.legacyMode>
    <test.compiler>${test.optimiser}</test.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The vector kernel needs an incubating module, which neither -Werror nor a fixed release allows. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>vector-kernel</id>
            <phase>compile</phase>
            <!-- The goal "compile" would make its output folder the one that the other modules build against. -->
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <skip>${maven.main.skip}</skip>
              <compileSourceRoots>${project.basedir}/src/main/vector</compileSourceRoots>
              <outputDirectory>${project.build.directory}/vector-classes</outputDirectory>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <showWarnings>false</showWarnings>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>vector-kernel</id>
            <phase>compile</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <resources>
                <resource>
                  <directory>${project.build.directory}/vector-classes</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Every other module waits for this one. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <!-- The other modules' tests take the plain kernel. -->
          <argLine>@{argLine} ${test.jvm} --add-modules=jdk.incubator.vector</argLine>
        </configuration>
      </plugin>
      <!-- The other constructions are held to the same cases and the same brute force. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>dev/thinning/testing/**</include>
                <include>cases/**</include>
              </includes>
              <!-- So that the dependency resolves when tests are skipped. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
