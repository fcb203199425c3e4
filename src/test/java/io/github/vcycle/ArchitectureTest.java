package io.github.vcycle;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String ROOT = "io.github.vcycle";
    private static final String FRONT_DOOR = "";

    /** A package, with its sub-packages, may use only those on earlier lines. */
    private static final List<Set<String>> ORDER = List.of(
            Set.of("parallel"),
            Set.of("sparse"),
            Set.of("direct"),
            Set.of("io", "gallery"),
            Set.of("coarsening"),
            Set.of("smoothing"),
            Set.of("multigrid"),
            Set.of("krylov"),
            Set.of("analysis"),
            Set.of("method"),
            Set.of("nullspace"),
            Set.of("transform"),
            Set.of("composite"),
            Set.of("choice"),
            Set.of("solving"),
            Set.of(FRONT_DOOR),
            Set.of("complex", "eigen", "interop", "distributed"),
            Set.of("cli"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    private static String part(JavaClass type) {
        String name = type.getPackageName();
        return name.equals(ROOT)
                ? FRONT_DOOR
                : name.substring(ROOT.length() + 1).replaceFirst("\\..*", "");
    }

    private static int line(JavaClass type) {
        return IntStream.range(0, ORDER.size())
                .filter(line -> ORDER.get(line).contains(part(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getPackageName() + " has no place in the order"));
    }

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublic).orElse(true);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                        .filter(use -> line(use.getTargetClass()) >= line(use.getOriginClass()))
                        .filter(use -> !part(use.getTargetClass()).equals(part(use.getOriginClass()))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cli", "io.internal"})
    void thePartsOfAPackageFormNoCircle(String name) {
        String top = ROOT + "." + name;
        Set<String> parts = PRODUCT.stream()
                .map(JavaClass::getPackageName)
                .filter(part -> part.startsWith(top + "."))
                .collect(Collectors.toSet());
        slices().matching(top + ".(*)..").should().beFreeOfCycles().check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage(parts.toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(top)
                .check(PRODUCT);
    }

    /** The released API has two circles: a matrix offers its own arithmetic, and a transfer names the next coarsening. */
    @Test
    void noFileDependsOnItselfThroughOthers() {
        SliceAssignment byFile = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getName().startsWith(ROOT)
                        ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "source files";
            }
        };
        slices().assignedFrom(byFile)
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(CsrMatrix.class, Transfer.class), alwaysTrue())
                .check(PRODUCT);
    }

    /** A nested type of the API is written with its owner, as in {@code Transfer.Operators}. */
    @Test
    void noOtherClassHasTheNameOfAFile() throws IOException {
        Set<String> exported = exported();
        Map<String, List<JavaClass>> byName = PRODUCT.stream()
                .filter(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> type.isTopLevelClass() || !(exported.contains(type.getPackageName()) && isPublic(type)))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName));
        assertThat(byName.values().stream()
                        .filter(namesakes -> namesakes.size() > 1)
                        .filter(namesakes -> namesakes.stream().anyMatch(JavaClass::isTopLevelClass)))
                .isEmpty();
    }

    private static Set<String> exported() throws IOException {
        return ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(Path.of("target/classes/module-info.class"))))
                .exports()
                .stream()
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
    }

    @Test
    void theApiShowsNoInternalType() throws IOException {
        Set<String> exported = exported();
        Predicate<JavaClass> internal =
                type -> type.getPackageName().startsWith(ROOT) && !exported.contains(type.getPackageName());
        assertThat(PRODUCT.stream()
                        .filter(type -> exported.contains(type.getPackageName()) && isPublic(type))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(internal)))
                .isEmpty();
    }

    @Test
    void krylovMethodsSeeOnlyOperators() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".krylov..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(CsrMatrix.class)
                .check(PRODUCT);
    }

    /** Otherwise a user who left out the optional dependency would meet a NoClassDefFoundError. */
    @ParameterizedTest
    @CsvSource({
        "no.uib.cipr, interop.mtj",
        "org.apache.commons.math3, interop.commonsmath",
        "org.hipparchus, interop.hipparchus",
        "org.ejml, interop.ejml",
        "picocli, cli",
        "com.fasterxml.jackson, cli"
    })
    void anOptionalLibraryStaysInItsPackage(String library, String user) {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "." + user + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }

    @Test
    void theLibraryPrintsNothing() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + ".cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(Throwable.class, "printStackTrace")
                .check(PRODUCT);
    }

    @Test
    void theLibraryLeavesTheJvmAsItIs() {
        Set<String> meddling =
                Set.of("setProperty", "setProperties", "clearProperty", "setOut", "setErr", "setIn", "exit");
        assertThat(PRODUCT.stream()
                        .filter(type -> !part(type).equals("cli"))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(call -> call.getTargetOwner().isEquivalentTo(System.class))
                        .filter(call -> meddling.contains(call.getName())))
                .isEmpty();
    }
}
