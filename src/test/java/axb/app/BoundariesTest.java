package axb.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** The modules' boundaries, as docs/architecture.md states them. */
class BoundariesTest {
  private static final JavaClasses AXB =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
          .importPackages("axb");

  @Test
  void theMathematicsHasNoActorsThreadsClockOrFiles() {
    noClasses()
        .that()
        .resideInAPackage("axb.algorithms..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "axb.runtime..",
            "axb.app..",
            "akka..",
            "java.io..",
            "java.nio.file..",
            "java.net..",
            "java.time..",
            "java.util.concurrent..")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Thread.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(AXB);
  }

  @Test
  void theRuntimeHasNoMathematicsAndKnowsNoApplication() {
    noClasses()
        .that()
        .resideInAPackage("axb.runtime..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "axb.app..",
            "org.ejml.dense..",
            "org.ejml.sparse..",
            "dev.ludovic..",
            "..internal.flow..",
            "..internal.measure..",
            "..internal.qr..",
            "..internal.lsqr..")
        .check(AXB);
  }

  @Test
  void thePapersFlowsNeedOnlyWhatAPlugInHas() {
    noClasses()
        .that()
        .resideInAPackage("..internal.paper")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("axb..internal..")
                .and(JavaClass.Predicates.resideOutsideOfPackage("..internal.paper")))
        .check(AXB);
  }

  @Test
  void noPublicSignatureShowsAnInternalType() {
    DescribedPredicate<JavaClass> internal =
        JavaClass.Predicates.resideInAPackage("axb..internal..");
    assertThat(
            AXB.stream()
                .filter(
                    type ->
                        !internal.test(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(unit -> unit.getAllInvolvedRawTypes().stream().anyMatch(internal));
  }
}
