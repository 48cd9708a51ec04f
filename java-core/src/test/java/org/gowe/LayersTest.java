package org.gowe;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    /** Lowest first. Each may use only those before it. */
    private static final List<String> LAYERS = List.of("math.kernel", "math.graph", "math", "math.special", "math.ball",
        "family", "family.numeric", "family.generator", "family.baseline", "family.prentice", "family.composite",
        "family.registry", "property", "optimise", "formula.syntax", "formula.algebra", "formula.language",
        "formula.objective", "formula.tails", "formula.accuracy", "formula.integral", "formula.law", "formula", "data",
        "model", "fit.problem", "fit.start", "fit.verdict", "fit", "infer", "gof", "study", "bridge", "");

    @Test
    void packagesDependOneWay() {
        JavaClasses classes = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.gowe");
        assertTrue(classes.size() > 200);
        for (JavaClass each : classes) {
            assertTrue(layerOf(each) >= 0, each.getPackageName() + " has no place among the layers");
            for (Dependency dependency : each.getDirectDependenciesFromSelf()) {
                assertTrue(layerOf(dependency.getTargetClass()) <= layerOf(each), dependency.getDescription());
            }
        }
    }

    private static int layerOf(JavaClass type) {
        String name = type.getBaseComponentType().getPackageName();
        return name.startsWith("org.gowe") ? LAYERS.indexOf(name.replaceFirst("org.gowe.?", "")) : -1;
    }
}
