package org.sparserecon.benchmark;

import static org.sparserecon.cli.CommandLines.readReport;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the product and its peers as separate processes, in one working folder. */
final class Programs {
  /** Wall time, peak resident megabytes (NaN outside Linux), and everything it printed. */
  record Run(double seconds, double megabytes, String output) {}

  private final Path jar;
  private final Path folder;

  Programs(Path jar, Path folder) {
    this.jar = jar.toAbsolutePath();
    this.folder = folder;
  }

  /** The first program of this name on the PATH. */
  static Optional<String> installed(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> Path.of(directory, name).toAbsolutePath())
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .map(Path::toString)
        .findFirst();
  }

  /** Runs a command through the launcher on this JDK, with no Java flags but those given. */
  Run product(String line, String... javaFlags) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "SPARSE_RECON_JAR=" + jar,
                "JDK_JAVA_OPTIONS=" + String.join(" ", javaFlags),
                "sh",
                Path.of("src/dist/sparse-recon").toAbsolutePath().toString()));
    words.addAll(List.of((line + " --quiet --output=result.tif --report=report.json").split(" ")));
    return run(words.toArray(String[]::new));
  }

  /** The report of the product's last run. */
  JsonObject report() {
    return readReport(folder.resolve("report.json"));
  }

  Run run(String... words) throws IOException, InterruptedException {
    System.err.println("  " + String.join(" ", words).replaceAll("(?s)\n.*", " ..."));
    Path log = folder.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    long start = System.nanoTime();
    Process process = builder.start();
    double megabytes = Double.NaN;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      megabytes = peakMegabytes(process).orElse(megabytes);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    String output = Files.readString(log).strip();
    if (process.exitValue() != 0) {
      throw new IOException(words[0] + " ended with status " + process.exitValue() + ": " + output);
    }
    return new Run(seconds, megabytes, output);
  }

  private static Optional<Double> peakMegabytes(Process process) {
    return procLine(process.pid() + "/status", "VmHWM")
        .map(text -> Double.parseDouble(text.replace("kB", "")) / 1024);
  }

  /** The value after a key in a file of Linux's /proc. */
  static Optional<String> procLine(String file, String key) {
    try {
      return Files.readAllLines(Path.of("/proc", file)).stream()
          .filter(line -> line.startsWith(key))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException endedOrNotLinux) {
      return Optional.empty();
    }
  }
}
