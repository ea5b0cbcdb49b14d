package org.sparserecon.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sparserecon.BadInputException;
import org.sparserecon.Warning;
import org.sparserecon.io.TextFiles;

/** A report that is read back, as this release or an earlier one wrote it. */
public final class SavedReport {
  private static final Pattern LINE = Pattern.compile("at line (\\d+) column (\\d+)");

  private final Path file;
  private final JsonObject report;

  /** Refuses whatever is not a report, and a syntax error with its line. */
  public SavedReport(Path file) {
    this.file = file;
    JsonElement root = parse(TextFiles.read(file));
    report = root.isJsonObject() ? root.getAsJsonObject() : new JsonObject();
    JsonElement format = report.get("format");
    if (!(format instanceof JsonPrimitive
        && report.get("command") instanceof JsonPrimitive
        && report.get("options") instanceof JsonObject)) {
      throw notAReport(null);
    } else if (!format.getAsString().matches(Report.FORMAT + "(\\.0*)?")) {
      throw new BadInputException(file + " is a report in a later format. Update Sparse Recon.");
    }
  }

  private JsonElement parse(String text) {
    try {
      return JsonParser.parseString(text);
    } catch (JsonParseException e) {
      Throwable fault = e.getCause() == null ? e : e.getCause();
      Matcher place = LINE.matcher(String.valueOf(fault.getMessage()));
      if (!text.trim().startsWith("{") || !place.find()) {
        throw notAReport(e);
      }
      throw new BadInputException(
          file
              + " has a syntax error at line "
              + place.group(1)
              + ", column "
              + place.group(2)
              + ". Look there, and at the end of the line above, for a missing or extra comma, quote or bracket.",
          e);
    }
  }

  public String command() {
    return report.get("command").getAsString();
  }

  /** The options that have a value, as text. */
  public Map<String, String> options() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonElement> option : report.getAsJsonObject("options").entrySet()) {
      if (!option.getValue().isJsonNull()) {
        texts.put(option.getKey(), text(option.getValue()));
      }
    }
    return texts;
  }

  /** The run's notes and warnings. Reports of 1.0.0 have no warnings. */
  public Remarks remarks() {
    Remarks remarks = new Remarks();
    list("notes").forEach(note -> remarks.add(text(note)));
    for (JsonElement entry : list("warnings")) {
      JsonObject warning = entry.isJsonObject() ? entry.getAsJsonObject() : new JsonObject();
      remarks.add(new Warning(text(warning.get("code")), text(warning.get("message"))));
    }
    return remarks;
  }

  /** For each channel, the estimates that are single numbers, such as "noise 2.13, gain 1.02". */
  public List<String> estimates() {
    List<String> lines = new ArrayList<>();
    JsonArray channels = list("estimates");
    for (int c = 0; c < channels.size(); c++) {
      StringJoiner line =
          new StringJoiner(
                  ", ", channels.size() > 1 ? "Channel " + (c + 1) + ": " : "Estimates: ", ".")
              .setEmptyValue("");
      JsonObject channel =
          channels.get(c).isJsonObject() ? channels.get(c).getAsJsonObject() : new JsonObject();
      for (Map.Entry<String, JsonElement> estimate : channel.entrySet()) {
        JsonElement value = estimate.getValue();
        if (value instanceof JsonPrimitive && ((JsonPrimitive) value).isNumber()) {
          BigDecimal brief =
              value.getAsBigDecimal().round(new MathContext(value.getAsDouble() < 100 ? 3 : 5));
          line.add(
              estimate.getKey().replace('_', ' ')
                  + " "
                  + brief.stripTrailingZeros().toPlainString());
        }
      }
      lines.add(line.toString());
    }
    return lines;
  }

  private JsonArray list(String key) {
    return report.get(key) instanceof JsonArray ? report.getAsJsonArray(key) : new JsonArray();
  }

  private String text(JsonElement value) {
    Iterable<JsonElement> items =
        value instanceof JsonArray ? (JsonArray) value : Arrays.asList(value);
    StringJoiner text = new StringJoiner(",");
    for (JsonElement item : items) {
      if (!(item instanceof JsonPrimitive)) {
        throw notAReport(null);
      }
      text.add(item.getAsString());
    }
    return text.toString();
  }

  private BadInputException notAReport(Throwable cause) {
    return new BadInputException(
        file + " is not a Sparse Recon report. Give a file that the option report wrote.", cause);
  }
}
