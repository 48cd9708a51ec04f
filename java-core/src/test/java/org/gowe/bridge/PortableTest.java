package org.gowe.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the portable route to what Renjin can call. */
class PortableTest {
    private static final Set<Class<?>> ARGUMENTS =
        Set.of(double[].class, String.class, String[].class, int.class, double.class, boolean.class);

    @Test
    void methodsAreStaticUniqueAndOfSafeTypes() {
        Set<String> names = new HashSet<>();
        for (Method method : Portable.class.getDeclaredMethods()) {
            if (Modifier.isPublic(method.getModifiers())) {
                assertTrue(Modifier.isStatic(method.getModifiers()) && !method.isVarArgs(), method.toString());
                assertTrue(ARGUMENTS.containsAll(List.of(method.getParameterTypes())), method.toString());
                assertTrue(Set.of(double[].class, String[].class).contains(method.getReturnType()), method.toString());
                assertTrue(names.add(method.getName()), "overloaded: " + method);
            }
        }
        assertEquals(Set.of("call", "numbers"), names);
    }

    @Test
    void packsArgumentsAndResults() {
        String[] text = Portable.call("law.mgf", new String[] {"family", "parameters", "at", "threads", "exp"},
            new double[] {4, -2, 1, 2, 1, 2, 0, 1, 0});
        assertArrayEquals(new String[] {"value"}, text);
        assertArrayEquals(new double[] {1, 2, 1, 2}, Portable.numbers(), 1e-12);
        assertArrayEquals(new double[] {0}, Portable.numbers(), "a reply is read once");
    }

    @Test
    void aMissingOrUnreadKeyIsNamed() {
        String[] missing = Portable.call("law.mgf", new String[] {"family", "parameters", "threads", "exp"},
            new double[] {3, -2, 1, 1, 2, 0});
        assertEquals("fatal", missing[1]);
        assertTrue(missing[2].contains("key at is missing"), missing[2]);
        String[] unread = Portable.call("registry.families", new String[] {"threads", "stray"},
            new double[] {2, 1, 1, 0, 7});
        assertTrue(unread[2].contains("key stray was not read"), unread[2]);
    }

    @Test
    void aFailureComesBackAsText() {
        String[] text = Portable.call("registry.family", new String[] {"family", "threads", "nope"},
            new double[] {2, -2, 1, 0});
        assertEquals("error", text[0]);
        assertTrue(text[1].startsWith("there is no family \"nope\""));
    }
}
