package dev.thinning.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.thinning.files.DecimalMark;
import dev.thinning.files.InputException;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** It stands here because this module sees all but the adapters, which nothing may depend on. */
class ArchitectureTest {
  private static final List<String> ABOVE_THE_CORE =
      packages(
          ".cli",
          ".cli.reduce",
          ".cli.update",
          ".cli.predict",
          ".cli.export",
          ".cli.inspect",
          ".cli.compare",
          ".cli.verify",
          ".cli.verify.oracle",
          ".cli.geometry",
          ".cli.options",
          ".cli.output",
          ".export",
          ".plots",
          ".files",
          ".files.internal.table",
          ".files.internal.excel",
          ".files.internal.arff",
          ".files.internal.libsvm",
          ".files.internal.json",
          ".files.internal.numpy",
          ".files.internal.parquet",
          ".files.internal.text",
          ".files.internal.format",
          ".files.internal.columns",
          ".files.internal.packing",
          ".files.internal",
          ".constructions",
          ".constructions.sampled",
          ".constructions.lifted",
          ".constructions.hull");
  private static final List<String> CORE =
      packages(
          ".blocks",
          ".hosts",
          "",
          ".model",
          ".compression",
          ".selection.audit",
          ".selection.boundary",
          ".selection.proximity",
          ".selection.exact",
          ".selection.approx",
          ".selection.tolerance",
          ".selection.classic",
          ".scoring",
          ".selection",
          ".voronoi",
          ".voronoi.engine",
          ".boxes",
          ".witness",
          ".affine",
          ".lp",
          ".knn",
          ".kernel",
          ".sites",
          ".work",
          ".numeric",
          ".input");
  private static final List<String> TOP_DOWN =
      Stream.concat(ABOVE_THE_CORE.stream(), CORE.stream()).toList();

  /** These belong below the readers that use them, but were released above. They use nothing. */
  private static final DescribedPredicate<JavaClass> RELEASED_LEAVES =
      belongToAnyOf(InputException.class, DecimalMark.class);

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.thinning");

  private static List<String> packages(String... suffixes) {
    return Stream.of(suffixes).map("dev.thinning"::concat).toList();
  }

  @Test
  void importsPointDownTheListOfPackages() {
    assertThat(ALL.stream().map(JavaClass::getPackageName)).hasSameElementsAs(TOP_DOWN);
    for (int i = 1; i < TOP_DOWN.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(TOP_DOWN.get(i))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(TOP_DOWN.subList(0, i).toArray(String[]::new))
                  .and(not(RELEASED_LEAVES)))
          .check(ALL);
    }
  }

  @Test
  void noFormatKnowsAnother() {
    List<String> formats =
        packages(
            ".files.internal.excel",
            ".files.internal.arff",
            ".files.internal.libsvm",
            ".files.internal.json",
            ".files.internal.numpy",
            ".files.internal.parquet");
    for (String format : formats) {
      noClasses()
          .that()
          .resideInAPackage(format)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              formats.stream().filter(other -> !other.equals(format)).toArray(String[]::new))
          .check(ALL);
    }
  }

  @Test
  void theCoreKnowsNoHostFileOrPicture() {
    classes()
        .that()
        .resideInAnyPackage(CORE.toArray(String[]::new))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.thinning..",
            "java.lang..",
            "java.util..",
            "java.math",
            "java.time",
            "java.io",
            "java.nio..",
            "com.google.gson..",
            "com.sun.management",
            "jdk.incubator.vector",
            "com.carrotsearch.hppc..",
            "org.apache.commons.numbers..",
            "org.jspecify..")
        .check(ALL);
  }

  /** A notebook shows a result by its text. */
  @Test
  void everyPublicClassWithValuesHasWordsOfItsOwn() {
    List<String> api = packages("", ".voronoi", ".constructions", ".files");
    assertThat(
            ALL.stream()
                .filter(type -> api.contains(type.getPackageName()))
                .map(JavaClass::reflect)
                .filter(
                    type ->
                        Modifier.isPublic(type.getModifiers())
                            && !type.isInterface()
                            && !type.isEnum()
                            && !type.isRecord())
                .filter(
                    type ->
                        Stream.of(type.getDeclaredFields())
                            .anyMatch(field -> !Modifier.isStatic(field.getModifiers())))
                .filter(
                    type ->
                        Stream.of(type.getMethods())
                            .anyMatch(
                                method ->
                                    method.getName().equals("toString")
                                        && method.getDeclaringClass() == Object.class))
                .map(Class::getSimpleName))
        .as("tools, and no results")
        .containsExactlyInAnyOrder("TableReader", "TableWriter", "DelimitedWriter");
  }

  /**
   * A nested type hides an import of its name, so a mistaken one leaves no trace in the classes.
   */
  @Test
  void theFileReadersImportNoGeometry() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../thinning-files/src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(file).content().doesNotContain("import dev.thinning.voronoi"));
    }
  }

  @Test
  void plainSearchSharesNoCodeWithWhatItChecks() {
    String[] others =
        TOP_DOWN.stream().filter(name -> !name.endsWith(".oracle")).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("..cli.verify.oracle")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(ALL);
  }
}
