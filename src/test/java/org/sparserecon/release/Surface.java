package org.sparserecon.release;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.sparserecon.command.Commands;
import org.sparserecon.command.SparseCommand;
import org.sparserecon.command.option.Option;

/**
 * What programs and macros may rely on, one fact a line. To pin a release, run this with its jar on
 * the class path; the arguments are that jar and the folder to write the lists to.
 */
final class Surface {
  private static final String ROOT = "org.sparserecon.";
  private static final String PROMISED =
      "(\\w+|(array|operator|solver)\\.\\w+|imagej\\.Macros|cli\\.Main"
          + "|imaging\\.(Deconvolution|Tomography|Settings|Camera|Boundary|Prior)"
          + "|command\\.(Deconvolve|Reconstruct|Denoise|Inpaint|Psf|Simulate|Batch|Solve|Isochrones"
          + "|SparseCommand|RestoringCommand|SparseReconService))(\\$[A-Z]\\w*)?";

  private Surface() {}

  /** Takes a name below the root package. A member may move up to a supertype. */
  static Set<String> members(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(ROOT + name, false, Surface.class.getClassLoader());
    Set<String> facts = new TreeSet<>();
    if (!Modifier.isPublic(type.getModifiers())) {
      return facts;
    }
    facts.add(type.isInterface() ? "is an interface" : "is a class");
    if (!Modifier.isFinal(type.getModifiers()) && !type.isEnum()) {
      facts.add("is open");
    }
    addSupertypes(type, facts);
    for (Constructor<?> constructor : type.getConstructors()) {
      facts.add("new" + list(constructor.getGenericParameterTypes()));
    }
    for (Field field : type.getFields()) {
      String changes = Modifier.isFinal(field.getModifiers()) ? "" : "settable ";
      if (isOurs(field)) {
        facts.add(changes + describe(field, field.getGenericType()));
      }
    }
    boolean inheritsPromised = type.getName().startsWith(ROOT + "command.");
    for (Method method : type.getMethods()) {
      boolean listedAbove = inheritsPromised && method.getDeclaringClass() != type;
      if (isOurs(method) && !method.isSynthetic() && !listedAbove) {
        String fact =
            describe(method, method.getGenericReturnType())
                + list(method.getGenericParameterTypes());
        facts.add(fact);
        if (Modifier.isAbstract(method.getModifiers())) {
          facts.add("demands " + fact);
        }
      }
    }
    return facts.stream()
        .map(fact -> name + ": " + fact.replace(ROOT, "").replace("java.lang.", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void addSupertypes(Class<?> type, Set<String> facts) {
    Class<?>[] direct = Arrays.copyOf(type.getInterfaces(), type.getInterfaces().length + 1);
    direct[direct.length - 1] = type.getSuperclass();
    for (Class<?> above : direct) {
      if (above != null && above.getName().matches(ROOT + "(" + PROMISED + ")|java.io.*")) {
        facts.add("extends " + above.getName());
      }
      if (above != null) {
        addSupertypes(above, facts);
      }
    }
  }

  private static boolean isOurs(Member member) {
    return member.getDeclaringClass().getName().startsWith(ROOT);
  }

  private static String describe(Member member, Type type) {
    String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return prefix + type.getTypeName() + " " + member.getName();
  }

  private static String list(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Each command's label, and each option with its kind of value and its choices. */
  static Set<String> options() {
    Set<String> facts = new TreeSet<>();
    for (String name : Commands.names()) {
      SparseCommand command = Commands.create(name);
      facts.add(name + " is labelled " + command.menuLabel());
      for (Option option : command.options()) {
        String need = option.isRequired() ? " required" : "";
        facts.add(name + " " + option.key + " " + option.placeholder() + need);
        option.choices().forEach(choice -> facts.add(name + " " + option.key + "=" + choice));
      }
    }
    return facts;
  }

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Set<String> members = new TreeSet<>();
    try (ZipFile jar = new ZipFile(arguments[0])) {
      for (String entry : jar.stream().map(file -> file.getName().replace('/', '.')).toList()) {
        if (entry.matches(ROOT + PROMISED + "\\.class")) {
          members.addAll(members(entry.substring(ROOT.length(), entry.lastIndexOf('.'))));
        }
      }
    }
    Files.write(Path.of(arguments[1], "members.txt"), members);
    Files.write(Path.of(arguments[1], "options.txt"), options());
  }
}
