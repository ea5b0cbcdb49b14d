package org.sparserecon.run;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sparserecon.inverse.Findings;
import org.sparserecon.io.AtomicFile;
import org.sparserecon.solver.Outcome;
import org.sparserecon.solver.StopReason;

/** Writes the JSON report of a run. Keys may be added to its format, but none may change. */
final class Report {
  static final int FORMAT = 1;
  static final String PROGRAM = "Sparse Recon";

  private Report() {}

  static void write(
      Request request,
      Findings estimates,
      List<Outcome> outcomes,
      Remarks remarks,
      double seconds) {
    Findings head =
        new Findings()
            .number("format", FORMAT)
            .text("program", PROGRAM)
            .text("version", Version.NUMBER)
            .text("command", request.command)
            .nested("options", request.options.get())
            .nested("estimates", estimates);
    if (!outcomes.isEmpty()) {
      Outcome worst = outcomes.stream().reduce(outcomes.get(0), Report::worse);
      head.number("iterations", worst.iterations)
          .choice("stop_reason", worst.reason)
          .number("optimality", worst.optimality)
          .number("residual", worst.residual)
          .number("solver_runs", outcomes.size());
    }
    JsonObject report = json(head.plain()).getAsJsonObject();
    report.add("warnings", json(remarks.reportedWarnings().plain()));
    report.add("notes", json(remarks.notes()));
    report.addProperty("seconds", seconds);
    Gson gson =
        new GsonBuilder().serializeNulls().disableHtmlEscaping().setPrettyPrinting().create();
    AtomicFile.createFolder(request.report.toAbsolutePath().getParent());
    AtomicFile.writeText(request.report, gson.toJson(report) + "\n");
  }

  /** Channels, frames and tiles are summed up by the worst of each figure. */
  private static Outcome worse(Outcome a, Outcome b) {
    return new Outcome(
        Math.max(a.iterations, b.iterations),
        b.reason == StopReason.ITERATION_CAP ? b.reason : a.reason,
        larger(a.optimality, b.optimality),
        larger(a.residual, b.residual));
  }

  private static double larger(double a, double b) {
    return Double.isNaN(a) || b > a ? b : a;
  }

  /** Takes what {@link Findings#plain} gives. JSON has no NaN or infinity, so they become null. */
  static JsonElement json(Object value) {
    if (value instanceof Map) {
      JsonObject object = new JsonObject();
      ((Map<?, ?>) value).forEach((key, entry) -> object.add((String) key, json(entry)));
      return object;
    } else if (value instanceof List) {
      JsonArray array = new JsonArray();
      ((List<?>) value).forEach(item -> array.add(json(item)));
      return array;
    } else if (value instanceof double[]) {
      return json(Arrays.stream((double[]) value).boxed().collect(Collectors.toList()));
    } else if (value instanceof int[]) {
      return json(Arrays.stream((int[]) value).boxed().collect(Collectors.toList()));
    } else if (value instanceof Number) {
      Number number = (Number) value;
      return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    } else if (value instanceof Boolean) {
      return new JsonPrimitive((Boolean) value);
    }
    return value == null ? JsonNull.INSTANCE : new JsonPrimitive((String) value);
  }
}
