package org.topola.compatibility;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Lists the public and protected signatures of the library's packages, as the facts of a {@link Surface}. */
final class Signatures {
    private static final String LIBRARY_CLASS =
            "org\\.topola\\.(problem|matrix|linalg|method|format)\\.(?!(.*\\.)?internal\\.)[\\w.$]+\\.class";
    private static final Set<String> ON_EVERY_OBJECT = Set.of("equals(Object)", "hashCode()", "toString()");

    private Signatures() {}

    /** Prints the list for a folder of classes. That is how the baseline of a release is made. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        of(Path.of(arguments[0])).forEach(System.out::println);
    }

    static SortedSet<String> of(Path classes) throws IOException, ClassNotFoundException {
        SortedSet<String> facts = new TreeSet<>();
        try (Stream<Path> files = Files.walk(classes);
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {classes.toUri().toURL()}, Signatures.class.getClassLoader())) {
            for (Path file : files.toList()) {
                String name = classes.relativize(file).toString().replaceAll("[/\\\\]", ".");
                if (name.matches(LIBRARY_CLASS)) {
                    Class<?> type = Class.forName(name.replaceFirst("\\.class$", ""), false, loader);
                    if (accessible(type)) {
                        describe(type).forEach(fact -> facts.add(shorten(type.getName() + fact)));
                    }
                }
            }
        }
        return facts;
    }

    private static List<String> describe(Class<?> type) {
        List<Executable> constructors = Stream.<Executable>of(type.getDeclaredConstructors())
                .filter(Signatures::accessible)
                .toList();
        boolean extensible =
                !isFinal(type.getModifiers()) && !type.isSealed() && (type.isInterface() || !constructors.isEmpty());
        List<String> facts = new ArrayList<>();
        facts.add(": " + modifiers(type.getModifiers()) + (type.isInterface() ? "interface" : "class")
                + typeParameters(type.getTypeParameters()));
        if (extensible) {
            facts.add(": can be extended");
        }
        if (!isAbstract(type.getModifiers()) && !constructors.isEmpty()) {
            facts.add(": is not abstract");
        }
        constructors.forEach(constructor -> facts.add(": " + signature(constructor, "new")));
        Set<String> overridden = new HashSet<>(ON_EVERY_OBJECT);
        for (Class<?> ancestor : lineage(type)) {
            Stream.concat(
                            Stream.ofNullable(ancestor.getGenericSuperclass()),
                            Stream.of(ancestor.getGenericInterfaces()))
                    .filter(parent -> !parent.equals(Object.class) && !(parent instanceof Class<?> c && !accessible(c)))
                    .forEach(parent -> facts.add(": is a " + parent.getTypeName()));
            // Other projects answer for their own members, except those that an implementer must write.
            boolean ours = ancestor.getName().startsWith("org.topola.");
            for (Field field : ancestor.getDeclaredFields()) {
                if (ours && accessible(field)) {
                    facts.add(": " + modifiers(field.getModifiers()) + (isFinal(field.getModifiers()) ? "final " : "")
                            + field.getName() + " -> " + field.getGenericType().getTypeName());
                }
            }
            for (Method method : ancestor.getDeclaredMethods()) {
                String erased = shorten(method.getName() + "(" + names(method.getParameterTypes()) + ")");
                if (accessible(method) && overridden.add(erased)) {
                    if (ours) {
                        boolean locked = extensible && isFinal(method.getModifiers());
                        facts.add(": " + (locked ? "final " : "") + signature(method, method.getName()) + " -> "
                                + method.getGenericReturnType().getTypeName());
                    }
                    if (extensible && isAbstract(method.getModifiers())) {
                        facts.add(Surface.REQUIRES + erased);
                    }
                }
            }
        }
        return facts;
    }

    /** The type and all its supertypes, with classes before interfaces, as Java resolves an inherited method. */
    private static Set<Class<?>> lineage(Class<?> type) {
        List<Class<?>> found = new ArrayList<>(Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .toList());
        for (int i = 0; i < found.size(); i++) {
            found.addAll(List.of(found.get(i).getInterfaces()));
        }
        return new LinkedHashSet<>(found);
    }

    private static String signature(Executable code, String name) {
        String parameters = names(code.getGenericParameterTypes());
        Type[] thrown = code.getGenericExceptionTypes();
        return modifiers(code.getModifiers()) + name + typeParameters(code.getTypeParameters()) + "("
                + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String modifiers(int modifiers) {
        return (isProtected(modifiers) ? "protected " : "") + (isStatic(modifiers) ? "static " : "");
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable + " extends " + names(variable.getBounds()))
                        .collect(joining(", ", "<", ">"));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
    }

    private static String shorten(String text) {
        return text.replace("org.topola.", "").replace("java.lang.", "");
    }

    private static boolean accessible(Class<?> type) {
        return (isPublic(type.getModifiers()) || isProtected(type.getModifiers()))
                && (type.getEnclosingClass() == null || accessible(type.getEnclosingClass()));
    }

    private static boolean accessible(Member member) {
        return (isPublic(member.getModifiers()) || isProtected(member.getModifiers())) && !member.isSynthetic();
    }
}
