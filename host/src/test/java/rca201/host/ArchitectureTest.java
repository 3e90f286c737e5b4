package rca201.host;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** The layering that docs/architecture.md describes. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("/testing/"))
          .importPackages("rca201");

  private static void assertApart(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(CLASSES);
  }

  @Test
  void theTwoEndsMeetOnlyThroughTheLinksBytes() {
    assertApart("rca201.host..", "rca201.device..", "com.pi4j..");
    assertApart("rca201.device..", "rca201.host..");
    assertApart("rca201.io..", "rca201.host..", "rca201.device..");
  }

  @Test
  void coreHasNoInputOutputThreadsOrLibraries() {
    assertApart(
        "rca201.core..",
        "rca201.io..",
        "rca201.host..",
        "rca201.device..",
        "java.nio.file..",
        "java.nio.channels..",
        "java.net..",
        "java.util.concurrent..",
        "com..",
        "picocli..");
    noClasses()
        .that()
        .resideInAPackage("rca201.core..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.Thread|java\\.io\\.(File|Print).*")
        .check(CLASSES);
  }

  @Test
  void librariesStayBehindTheirOwnClasses() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(SpiLeds|Buttons)(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.pi4j..")
        .check(CLASSES);
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(SerialLine|Ports)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fazecast..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("..host.log..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.sqlite\\..*|java\\.sql\\.(?!SQLException).*")
        .check(CLASSES);
  }

  @Test
  void theLoopKnowsNeitherThePortNorTheWallClock() {
    assertApart(
        "rca201.device.engine", "rca201.io.serial", "rca201.io.file", "rca201.device.output");
    noClasses()
        .that()
        .resideInAPackage("rca201.device..")
        .and()
        .resideOutsideOfPackage("rca201.device.hours")
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Instant.class)
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("rca201.(*).(*)..").should().beFreeOfCycles().check(CLASSES);
  }
}
