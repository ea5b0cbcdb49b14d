package org.sparserecon.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.assertSamePixels;
import static org.sparserecon.cli.CommandLines.succeed;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.command.Commands;

class PackagesIT {
  private static final int JAVA_8 = 52;

  @TempDir Path scratch;

  private static List<String> jars(Installation installed) {
    return installed.files.stream()
        .filter(name -> name.endsWith(".jar"))
        .map(name -> name.replaceFirst("-[\\d.]+jar$", ""))
        .sorted()
        .toList();
  }

  @Test
  void eachHostGetsOnlyTheLibrariesThatItLacks() throws Exception {
    assertEquals(List.of("plugins/Sparse_Recon"), jars(new Installation("fiji", scratch)));
    assertEquals(
        List.of("jars/imglib2", "jars/parsington", "jars/scijava-common", "plugins/Sparse_Recon"),
        jars(new Installation("imagej", scratch)));
  }

  @Test
  void thePluginHoldsOnlyItsOwnNamesJava8CodeAndThePluginIndex() throws Exception {
    try (ZipFile jar = new ZipFile(new Installation("fiji", scratch).plugin().toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        assertTrue(
            name.matches("org/|org/sparserecon/.*|META-INF/(?!services|versions).*|plugins.config"),
            name);
        if (name.endsWith(".class")) {
          assertTrue(jar.getInputStream(entry).readNBytes(8)[7] <= JAVA_8, name);
        }
      }
      byte[] index =
          jar.getInputStream(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin"))
              .readAllBytes();
      for (String command : Commands.names()) {
        assertTrue(
            new String(index, StandardCharsets.UTF_8)
                .contains(Commands.create(command).getClass().getName()),
            command);
      }
    }
  }

  @Test
  void theCommandLinesJarServesAContext() throws Exception {
    Path script =
        Files.writeString(
            scratch.resolve("Script.java"),
            """
            class Script {
              public static void main(String[] none) throws Exception {
                var commands = new org.scijava.Context().service(org.scijava.command.CommandService.class);
                var done = commands.run(org.sparserecon.command.Simulate.class, true, "width", 16, "psf_sigma", 1).get();
                System.exit(done.getOutput("result") == null ? 1 : 0);
              }
            }
            """);
    Path jar = Installation.TARGET.resolve("sparse-recon-cli.jar");
    new Program(scratch, Program.JAVA, "-Djava.awt.headless=true", "-cp", jar, script).expect(0);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theCommandLineRunsOnItsOwn() throws Exception {
    Installation cli = new Installation("cli", scratch);
    assertTrue(cli.files.contains("sparse-recon/sparse-recon.bat"));
    Path launcher =
        Files.createSymbolicLink(
            scratch.resolve("link"), cli.root.resolve("sparse-recon/sparse-recon"));
    succeed("simulate --width=64 --psf-sigma=2", "--output=" + scratch.resolve("a b.tif"));
    succeed(
        "deconvolve --psf-sigma=2",
        "--input=" + scratch.resolve("a b.tif"),
        "--output=" + scratch.resolve("expected.tif"));

    String flags =
        new Program(
                scratch,
                "sh",
                launcher,
                "deconvolve",
                "--input",
                "a b.tif",
                "--psf-sigma=2",
                "--output=b.tif",
                "--report=b.json")
            .with("JAVA_TOOL_OPTIONS", "-Xmx256m -XX:+PrintCommandLineFlags -Duser.language=tr")
            .expect(0);
    assertSamePixels(scratch.resolve("expected.tif"), scratch.resolve("b.tif"));
    assertTrue(flags.contains("MaxHeapSize=" + (256 << 20)), flags);
    assertTrue(
        Files.readString(scratch.resolve("b.json")).matches("(?s).*\"version\": \"\\d+\\.\\d+.*"));
    assertTrue(
        new Program(scratch, "sh", launcher, "--version")
            .with("JAVA_TOOL_OPTIONS", "-Xshare:on -XX:+PrintCommandLineFlags")
            .expect(0)
            .contains("SharedArchiveFile="),
        "The class archive is not used");
    assertTrue(
        new Program(scratch, "sh", launcher, "deconvolve", "--help")
            .expect(0)
            .contains("--psf-sigma-z"));
    assertFalse(
        new Program(scratch, "sh", launcher, "deconvolve", "--input=none.tif")
            .expect(2)
            .contains("\tat "));
  }
}
