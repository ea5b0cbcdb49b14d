package org.sparserecon.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.sparserecon.run.Version;

/** Programs and macros that were written against a release still compile, link and run. */
class SurfaceTest {
  private static Set<String> presentMembers(List<String> released) throws ClassNotFoundException {
    Set<String> present = new TreeSet<>();
    for (String name : released.stream().map(line -> line.split(":")[0]).distinct().toList()) {
      present.addAll(Surface.members(name));
    }
    return present;
  }

  @Test
  void everyPublicMemberKeepsItsSignature() throws Exception {
    List<String> released = Release.lines("members.txt");
    Set<String> present = presentMembers(released);
    List<String> gone =
        released.stream()
            .filter(fact -> !present.contains(fact) && !fact.contains(": demands "))
            .toList();
    assertEquals(List.of(), gone);
  }

  @Test
  void noImplementerHasToAddAMethod() throws Exception {
    List<String> released = Release.lines("members.txt");
    List<String> added =
        presentMembers(released).stream()
            .filter(fact -> fact.contains(": demands ") && !released.contains(fact))
            .toList();
    assertEquals(List.of(), added);
  }

  @Test
  void everyOptionStaysAndNoneBecomesRequired() throws IOException {
    Set<String> present = Surface.options();
    List<String> released = Release.lines("options.txt");
    List<String> gone =
        released.stream()
            .filter(fact -> !present.contains(fact))
            .filter(fact -> !present.contains(fact.replace(" required", "")))
            .toList();
    assertEquals(List.of(), gone);
    List<String> demanded =
        present.stream()
            .filter(fact -> fact.endsWith(" required") && !released.contains(fact))
            .filter(fact -> released.stream().anyMatch(old -> sameCommand(old, fact)))
            .toList();
    assertEquals(List.of(), demanded);
  }

  private static boolean sameCommand(String first, String second) {
    return first.split(" ")[0].equals(second.split(" ")[0]);
  }

  @Test
  void everyMenuLabelStays() throws IOException {
    String menu = Files.readString(Path.of("plugins.config"));
    for (String label : Release.lines("menu.txt")) {
      assertTrue(menu.contains('"' + label + '"'), label);
    }
  }

  /** Resumed work is told apart by this number, so it must not depend on a jar's manifest. */
  @Test
  void anUnpackagedBuildKnowsItsRelease() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    assertEquals(pom.split("</?version>")[1], Version.NUMBER);
  }
}
