package io.github.vcycle;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Code that compiled against the last release must still compile and link. A line of the list is "type: fact". */
class ReleasedApiTest {
    private static final Path CLASSES = Path.of("target/classes");
    private static final String OPEN = ": can be implemented";
    private static final String ABSTRACT = ": must implement ";

    /** Interfaces whose Javadoc says that they are not meant to be implemented, so that they may gain methods. */
    private static final Set<String> OURS_TO_IMPLEMENT = Set.of("Level", "Multigrid", "Solution");

    @Test
    void everyReleasedMemberIsStillThereAndImplementersOweNothingNew() throws Exception {
        Set<String> today = new TreeSet<>();
        for (Class<?> type : exportedTypes()) {
            today.addAll(facts(type, shortened(type.getName())));
        }
        if (Released.isRecording()) {
            Released.record("api.txt", today);
        }
        assertThat(breaks(Released.lines("api.txt"), today)).isEmpty();
    }

    public interface Before {
        int size(int level);
    }

    public interface Grown {
        default int size(int level) {
            return level;
        }

        default void added() {}
    }

    public interface Widened {
        default long size(int level) {
            return level;
        }
    }

    public interface Demanding extends Before {
        void added();
    }

    @Test
    void tellsAnAdditionFromABreak() throws Exception {
        List<String> before = facts(Before.class, "T");
        assertThat(breaks(before, facts(Grown.class, "T"))).isEmpty();
        assertThat(breaks(before, facts(Widened.class, "T"))).containsExactly("gone or changed: T: int size(int)");
        assertThat(breaks(before, facts(Demanding.class, "T")))
                .containsExactly("new for implementers: T: must implement void added()");
    }

    private static List<String> breaks(Collection<String> released, Collection<String> today) {
        Stream<String> gone = released.stream().filter(fact -> !fact.contains(ABSTRACT) && !today.contains(fact));
        Stream<String> owed = today.stream()
                .filter(fact -> fact.contains(ABSTRACT) && !released.contains(fact))
                .filter(fact -> released.contains(fact.substring(0, fact.indexOf(ABSTRACT)) + OPEN));
        return Stream.concat(gone.map("gone or changed: "::concat), owed.map("new for implementers: "::concat))
                .toList();
    }

    private static List<Class<?>> exportedTypes() throws IOException, ClassNotFoundException {
        ByteBuffer module = ByteBuffer.wrap(Files.readAllBytes(CLASSES.resolve("module-info.class")));
        List<Class<?>> types = new ArrayList<>();
        for (ModuleDescriptor.Exports export : ModuleDescriptor.read(module).exports()) {
            for (String file :
                    CLASSES.resolve(export.source().replace('.', '/')).toFile().list()) {
                if (file.endsWith(".class")) {
                    types.add(Class.forName(export.source() + "." + file.replace(".class", "")));
                }
            }
        }
        return types.stream().filter(ReleasedApiTest::isPublic).toList();
    }

    private static boolean isPublic(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
    }

    /** Inherited members count as the type's own, so that one may move up to a supertype. */
    private static List<String> facts(Class<?> type, String name) throws IllegalAccessException {
        List<String> facts = new ArrayList<>();
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        facts.add(": " + (kind + " " + variables(type.getTypeParameters())).strip());
        supertypes(type).forEach(supertype -> facts.add(": is a " + supertype.getTypeName()));
        boolean open = (type.isInterface() || type.getConstructors().length > 0)
                && !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && !OURS_TO_IMPLEMENT.contains(type.getSimpleName());
        if (open) {
            facts.add(OPEN);
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add(": new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            // The compiler copies a constant into the user's code.
            boolean constant = Modifier.isStatic(field.getModifiers())
                    && (field.getType().isPrimitive() || field.getType() == String.class);
            facts.add(": " + Modifier.toString(field.getModifiers()).replace("public ", "") + " "
                    + field.getGenericType().getTypeName() + " " + field.getName()
                    + (constant ? " = " + field.get(null) : ""));
        }
        for (Method method : type.getMethods()) {
            if (isOwnApi(method)) {
                facts.add(": " + signature(method));
                if (open && Modifier.isAbstract(method.getModifiers())) {
                    facts.add(ABSTRACT + signature(method));
                }
            }
        }
        return facts.stream().map(fact -> name + shortened(fact)).toList();
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(supertype -> supertype != Object.class)
                .filter(supertype -> !(supertype instanceof Class<?> plain) || isPublic(plain))
                .flatMap(supertype -> supertype instanceof Class<?> plain
                        ? Stream.concat(Stream.of(supertype), supertypes(plain))
                        : Stream.of(supertype));
    }

    /** What every object has cannot be lost, and what the JDK declares varies with its version. */
    private static boolean isOwnApi(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return !method.isSynthetic()
                && !owner.getName().startsWith("java.")
                && !Set.of("toString", "hashCode", "equals").contains(method.getName());
    }

    private static String signature(Method method) {
        return (Modifier.isStatic(method.getModifiers()) ? "static " : "") + variables(method.getTypeParameters())
                + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method);
    }

    private static String parameters(Executable member) {
        String thrown = names(member.getGenericExceptionTypes(), ", ");
        return "(" + names(member.getGenericParameterTypes(), ", ") + (member.isVarArgs() ? " as varargs)" : ")")
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return Arrays.stream(variables)
                .map(variable -> "<" + variable + " extends " + names(variable.getBounds(), " & ") + "> ")
                .collect(joining());
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
    }

    private static String shortened(String text) {
        return text.replace("io.github.vcycle.", "").replace("java.lang.", "");
    }
}
