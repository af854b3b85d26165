package org.topola.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the public signatures of the five library packages to the lists in src/test/api. */
class LibraryApiTest {
    private static final Path RELEASED = Path.of("src/test/api/library-released.txt");
    private static final Path ADDED = Path.of("src/test/api/library-added.txt");

    private static Set<String> current;
    private static Set<String> released;

    @TempDir
    private Path folder;

    @BeforeAll
    static void listSignatures() throws Exception {
        current = Signatures.of(Path.of("target/classes"));
        released = new TreeSet<>(Files.readAllLines(RELEASED));
    }

    @Test
    void everyReleasedSignatureStays() {
        assertThat(released).isNotEmpty();
        assertThat(Surface.breaks(released, current))
                .as("Changes that break programs written for the released library. Undo them")
                .isEmpty();
    }

    @Test
    void everyNewSignatureIsAddedOnPurpose() throws Exception {
        Set<String> added = new TreeSet<>(current);
        added.removeAll(released);
        if (Boolean.getBoolean("api.accept")) {
            Files.write(ADDED, added);
        }
        assertThat(added)
                .as("The library's unreleased public signatures must be those in " + ADDED + ". Make a new one"
                        + " package-private, or accept it with: mvn test -Dtest=LibraryApiTest -Dapi.accept")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(ADDED));
    }

    @Test
    void noSignatureMentionsAnInternalType() {
        assertThat(current).filteredOn(fact -> fact.contains(".internal.")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class A {}                        | class A {}                              | gone: matrix.A: class
            public class A {}                        | public final class A {}                 | can be extended
            public class A {}                        | public abstract class A {}              | is not abstract
            public class A {}                        | public class A { public A(int i) {} }   | new()
            public class A implements Cloneable {}   | public class A {}                       | is a Cloneable
            public class A<T> {}                     | public class A<T extends Number> {}     | class<T
            public class A { protected void f() {} } | public class A { void f() {} }          | protected f()
            public class A { public void f() {} }    | public class A { public final void f() {} } | f()
            public class A { public int n; }         | public class A { public long n; }       | n -> int
            public enum A { X, Y }                   | public enum A { X }                     | Y -> matrix.A
            public record A(Class<Long> c) {}        | public record A(Class<Byte> c) {}       | c() -> Class<Long>
            public interface A { void f(); }         | public interface A { void f() throws Exception; } | f()
            public interface A {}                    | public interface A { void f(); }        | requires f()
            public interface A {}                    | public interface A extends Runnable {}  | requires run()
            """)
    void anIncompatibleChangeIsFound(String before, String after, String finding) throws Exception {
        assertThat(Surface.breaks(compile(before), compile(after))).anyMatch(line -> line.contains(finding));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public final class A {}               | public class A { public void f() {} }
            public interface A { void f(); }      | public interface A { default void f() {} interface B { void g(); } }
            public class A { public void f() {} } | public class A extends B {} class B { public void f() {} }
            """)
    void aCompatibleChangePasses(String before, String after) throws Exception {
        assertThat(Surface.breaks(compile(before), compile(after))).isEmpty();
    }

    private Set<String> compile(String source) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path file = Files.writeString(classes.resolve("A.java"), "package org.topola.matrix; " + source);
        String[] arguments = {"-proc:none", "-cp", classes.toString(), "-d", classes.toString(), file.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return Signatures.of(classes);
    }
}
