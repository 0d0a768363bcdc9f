<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.thinning</groupId>
  <artifactId>thinning-parent</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>

  <name>Thinning</name>
  <description>Shrinks k-nearest-neighbour training sets while keeping their predictions, or their accuracy.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <scm>
    <connection>scm:git:${repository.url}</connection>
    <developerConnection>scm:git:${repository.url}</developerConnection>
    <url>${repository.url}</url>
    <tag>HEAD</tag>
  </scm>

  <modules>
    <module>thinning-core</module>
    <module>config</module>
    <module>thinning-geometry</module>
    <module>thinning-files</module>
    <module>thinning-plots</module>
    <module>thinning-export</module>
    <module>thinning-cli</module>
    <module>thinning-smile-adapter</module>
    <module>thinning-tribuo-adapter</module>
    <module>thinning-spark-adapter</module>
    <module>examples</module>
    <module>examples/geocoder</module>
    <module>examples/spark</module>
    <module>benchmarks</module>
  </modules>

  <properties>
    <!-- The checkout itself, until the project has a public address. -->
    <repository.url>file://${maven.multiModuleProjectDirectory}</repository.url>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <module.name>dev.thinning.unpublished</module.name>
    <unpublished>false</unpublished>
    <maven.install.skip>${unpublished}</maven.install.skip>
    <maven.javadoc.skip>${unpublished}</maven.javadoc.skip>
    <maven.source.skip>${unpublished}</maven.source.skip>
    <!-- The hosts' jars do not fit on a module path. -->
    <maven.javadoc.legacyMode>true</maven.javadoc.legacyMode>
    <japicmp.skip>${unpublished}</japicmp.skip>
    <smile.version>3.1.1</smile.version>
    <tribuo.version>4.3.2</tribuo.version>
    <spark.version>4.3.0</spark.version>
    <!-- The coverage profile puts its agent here. -->
    <argLine/>
    <!-- Most tests end before optimised code would pay. The quick compiler's own cache is too small for Spark. -->
    <test.compiler>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m</test.compiler>
    <!-- For the modules whose tests compute much. It optimises only the hottest code, and inlines little,
         or compiling would take a third of their time. -->
    <test.optimiser>
      -XX:MaxInlineLevel=5 -XX:MaxRecursiveInlineLevel=0 -XX:FreqInlineSize=100 -XX:InlineSmallCode=800
      -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000
      -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000
    </test.optimiser>
    <!-- Some tests count on a table not fitting the heap. Huge pages save page faults, and
         where there are none, the JVM must neither fail nor warn. -->
    <test.jvm>
      ${test.compiler} -XX:+UseSerialGC -Xms1g -Xmx2g -XX:MetaspaceSize=400m
      -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages -Xlog:pagesize=off
    </test.jvm>
    <!-- What spark-submit would open on Java 17. -->
    <spark.opens>
      --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED
      --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED
      --add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
      --add-opens=java.base/sun.util.calendar=ALL-UNNAMED --add-opens=java.base/sun.security.action=ALL-UNNAMED
    </spark.opens>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>dev.thinning</groupId>
        <artifactId>thinning-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.thinning</groupId>
        <artifactId>thinning-geometry</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.thinning</groupId>
        <artifactId>thinning-files</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.thinning</groupId>
        <artifactId>thinning-plots</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.thinning</groupId>
        <artifactId>thinning-export</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.thinning</groupId>
        <artifactId>thinning-spark-adapter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.apache.spark</groupId>
        <artifactId>spark-mllib_2.13</artifactId>
        <version>${spark.version}</version>
        <scope>provided</scope>
      </dependency>
      <!-- Maven would resolve an older one than Spark needs. -->
      <dependency>
        <groupId>org.scala-lang</groupId>
        <artifactId>scala-library</artifactId>
        <version>2.13.18</version>
      </dependency>
      <dependency>
        <groupId>de.siegmar</groupId>
        <artifactId>fastcsv</artifactId>
        <version>4.4.0</version>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId>
        <version>2.0.17</version>
      </dependency>
      <dependency>
        <groupId>com.carrotsearch</groupId>
        <artifactId>hppc</artifactId>
        <version>0.10.0</version>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId>
        <artifactId>commons-numbers-combinatorics</artifactId>
        <version>1.2</version>
      </dependency>
      <dependency>
        <groupId>blue.strategic.parquet</groupId>
        <artifactId>parquet-floor</artifactId>
        <version>2.3</version>
      </dependency>
      <dependency>
        <groupId>com.google.code.gson</groupId>
        <artifactId>gson</artifactId>
        <version>2.15.0</version>
        <!-- Only a compiler reads these, and serving a model must stay small. -->
        <exclusions>
          <exclusion>
            <groupId>com.google.errorprone</groupId>
            <artifactId>error_prone_annotations</artifactId>
          </exclusion>
        </exclusions>
      </dependency>
      <dependency>
        <groupId>com.github.haifengl</groupId>
        <artifactId>smile-core</artifactId>
        <version>${smile.version}</version>
        <exclusions>
          <!-- Native libraries, which k-NN does not need. -->
          <exclusion>
            <groupId>org.bytedeco</groupId>
            <artifactId>*</artifactId>
          </exclusion>
          <exclusion>
            <groupId>org.duckdb</groupId>
            <artifactId>*</artifactId>
          </exclusion>
        </exclusions>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>com.google.errorprone</groupId>
      <artifactId>error_prone_annotations</artifactId>
      <version>2.50.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <showWarnings>true</showWarnings>
            <compilerArgs>
              <!-- Strings that are joined by generated code slow the start of every run. -->
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
            <!-- Tests reach into every package. -->
            <useModulePath>false</useModulePath>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <argLine>@{argLine} ${test.jvm}</argLine>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
          <configuration>
            <archive>
              <manifestEntries>
                <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- On unless -Dquick is given, so that the launcher need not download the checkers. -->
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
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Werror</arg>
                    <arg>-Xlint:all,-processing</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.thinning</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>2.42.0</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>0.14.4</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                  <include>src/main/vector/**/*.java</include>
                </includes>
                <googleJavaFormat>
                  <version>1.28.0</version>
                </googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <configuration>
              <doclint>all,-missing</doclint>
              <legacyMode>${maven.javadoc.legacyMode}</legacyMode>
              <quiet>true</quiet>
              <additionalJOptions>
                <option>-J-XX:TieredStopAtLevel=1</option>
                <option>-J-XX:+UseSerialGC</option>
              </additionalJOptions>
              <detectOfflineLinks>false</detectOfflineLinks>
              <excludePackageNames>*.affine:*.blocks:*.boxes:*.compression:*.engine:*.hosts:*.hull:*.input:*.internal:*.internal.*:*.kernel:*.knn:*.lifted:*.lp:*.model:*.numeric:*.sampled:*.scoring:*.selection:*.selection.*:*.sites:*.witness:*.work</excludePackageNames>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- A first look at a change: a tenth of each property's tries, and no test that is tagged as slow. -->
    <profile>
      <id>brief</id>
      <properties>
        <excludedGroups>slow</excludedGroups>
        <jqwik.tries.default>15</jqwik.tries.default>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <jqwik.tries.default>${jqwik.tries.default}</jqwik.tries.default>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Writes each module's target/site/jacoco/index.html. It is for reading, so it has no threshold. -->
    <profile>
      <id>coverage</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.16</version>
            <executions>
              <execution>
                <id>agent</id>
                <goals>
                  <goal>prepare-agent</goal>
                </goals>
                <configuration>
                  <includes>dev.thinning.*</includes>
                </configuration>
              </execution>
              <execution>
                <id>report</id>
                <goals>
                  <goal>report</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- .ci/check-api builds an earlier commit in this directory. -->
    <profile>
      <id>api</id>
      <activation>
        <property>
          <name>api.baseline</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${api.baseline}/${project.artifactId}.jar</path>
                </file>
              </oldVersion>
              <parameter>
                <skipPomModules>true</skipPomModules>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <ignoreMissingClasses>true</ignoreMissingClasses>
                <!-- The internal packages, with those below them. Some exist only in the released jars. -->
                <excludes>
                  <exclude>dev.thinning.Internals</exclude>
                  <exclude>dev.thinning.affine</exclude>
                  <exclude>dev.thinning.blocks</exclude>
                  <exclude>dev.thinning.files.FileInternals</exclude>
                  <exclude>dev.thinning.files.internal</exclude>
                  <exclude>dev.thinning.hosts</exclude>
                  <exclude>dev.thinning.compression</exclude>
                  <exclude>dev.thinning.constructions.hull</exclude>
                  <exclude>dev.thinning.constructions.lifted</exclude>
                  <exclude>dev.thinning.constructions.sampled</exclude>
                  <exclude>dev.thinning.input</exclude>
                  <exclude>dev.thinning.kernel</exclude>
                  <exclude>dev.thinning.knn</exclude>
                  <exclude>dev.thinning.lp</exclude>
                  <exclude>dev.thinning.model</exclude>
                  <exclude>dev.thinning.numeric</exclude>
                  <exclude>dev.thinning.scoring</exclude>
                  <exclude>dev.thinning.sites</exclude>
                  <exclude>dev.thinning.witness</exclude>
                  <exclude>dev.thinning.boxes</exclude>
                  <exclude>dev.thinning.geometry</exclude>
                  <exclude>dev.thinning.neighbors</exclude>
                  <exclude>dev.thinning.selection</exclude>
                  <exclude>dev.thinning.text</exclude>
                  <exclude>dev.thinning.voronoi.engine</exclude>
                  <exclude>dev.thinning.work</exclude>
                  <exclude>shaded.thinning</exclude>
                  <!-- Members of a package-private interface, which are public only in name. -->
                  <exclude>dev.thinning.files.Format$Cells</exclude>
                  <exclude>dev.thinning.tribuo.Step$Choosing</exclude>
                  <exclude>dev.thinning.tribuo.Step$Compressing</exclude>
                  <exclude>dev.thinning.tribuo.Step$Result</exclude>
                </excludes>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Against a baseline that lacks these classes, japicmp takes the hosts' interfaces on them for a break. -->
    <profile>
      <id>api-before-0.3</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <configuration>
              <parameter>
                <excludes combine.children="append">
                  <exclude>dev.thinning.smile.KnnModelClassifier</exclude>
                  <exclude>dev.thinning.smile.KnnModelFrameClassifier</exclude>
                  <exclude>dev.thinning.smile.KnnModelTrainer</exclude>
                  <exclude>dev.thinning.spark.KnnClassifier</exclude>
                </excludes>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
