package rca201.host.released;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import rca201.core.link.Message;
import rca201.device.cli.DeviceMain;
import rca201.host.cli.HostMain;
import rca201.io.cli.Cli;

/** What another program is offered: a line for each public thing that names no internal type. */
final class JavaSurface {
  private JavaSurface() {}

  static List<String> lines() throws Exception {
    List<String> lines = new ArrayList<>();
    for (Class<?> inModule : List.of(Message.class, Cli.class, DeviceMain.class, HostMain.class)) {
      for (String name : classesBeside(inModule)) {
        Class<?> type = Class.forName(name, false, inModule.getClassLoader());
        if (isVisible(type)) {
          lines.addAll(of(type));
        }
      }
    }
    return lines;
  }

  private static List<String> classesBeside(Class<?> type) throws Exception {
    Path place = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place)) {
      Path root = jar == null ? place : jar.getPath("/");
      try (Stream<Path> files = Files.walk(root.resolve("rca201"))) {
        return files
            .map(file -> root.relativize(file).toString())
            .filter(name -> name.endsWith(".class"))
            .map(name -> name.replace(".class", "").replace(File.separator, ".").replace('/', '.'))
            .toList();
      }
    }
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  static List<String> of(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(type.isInterface() ? "is an interface" : "is a class");
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(parent -> parent != Object.class && isVisible(parent))
        .forEach(parent -> facts.add("extends " + parent.getName()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      // On one line, since a new abstract method breaks whoever implements the type.
      facts.add(
          "is extended by writing "
              + Arrays.stream(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(method -> method.getName() + parameters(method))
                  .sorted()
                  .collect(joining(" ", "{", "}")));
    }
    Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
        .flatMap(Arrays::stream)
        .filter(member -> member.getDeclaringClass().getName().startsWith("rca201."))
        .filter(member -> !member.isSynthetic() && !overridesObject(member))
        .forEach(member -> facts.add(signature(member)));
    return facts.stream()
        .map(fact -> (type.getName() + " " + fact).replaceAll("java\\.lang\\.|rca201\\.", ""))
        .filter(line -> !line.contains(".internal."))
        .toList();
  }

  private static boolean overridesObject(Member member) {
    return member instanceof Method method
        && List.of("equals(java.lang.Object)", "hashCode()", "toString()")
            .contains(method.getName() + parameters(method));
  }

  private static String signature(Member member) {
    String scope = Modifier.isStatic(member.getModifiers()) ? " static" : "";
    if (member instanceof Field field) {
      return field.getName() + scope + " " + field.getGenericType().getTypeName();
    }
    Executable code = (Executable) member;
    return (code instanceof Method method
            ? method.getName()
                + parameters(code)
                + scope
                + " "
                + method.getGenericReturnType().getTypeName()
            : "new" + parameters(code))
        + Arrays.stream(code.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(joining());
  }

  private static String parameters(Executable code) {
    return Arrays.stream(code.getGenericParameterTypes())
        .map(Type::getTypeName)
        .collect(joining(", ", "(", code.isVarArgs() ? "...)" : ")"));
  }
}
