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

  <artifactId>thinning-examples</artifactId>
  <name>Thinning examples</name>

  <dependencies>
    <dependency>
      <groupId>dev.thinning</groupId>
      <artifactId>thinning-smile-adapter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.thinning</groupId>
      <artifactId>thinning-tribuo-adapter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.haifengl</groupId>
      <artifactId>smile-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thinning</groupId>
      <artifactId>thinning-geometry</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thinning</groupId>
      <artifactId>thinning-files</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.thinning</groupId>
      <artifactId>thinning-plots</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <unpublished>true</unpublished>
    <test.compiler>${test.optimiser}</test.compiler>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- The notebook and the benchmarks load their jars from target/lib. -->
          <execution>
            <id>libraries</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
          <execution>
            <id>kernel</id>
            <phase>package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>io.github.padreati</groupId>
                  <artifactId>rapaio-jupyter-kernel</artifactId>
                  <version>3.0.1</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
