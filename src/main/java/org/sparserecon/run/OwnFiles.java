package org.sparserecon.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.sparserecon.io.Candidate;
import org.sparserecon.io.formats.Formats;
import org.sparserecon.io.table.ShiftTable;

/** Tells the files that some release wrote from the user's own, by their content. */
public final class OwnFiles {
  /** What a PNG of ours holds as a text chunk, right after its header. */
  public static final String PNG_MARK = "Software\0" + Report.PROGRAM;

  /** How a page of ours begins. */
  public static final String PAGE_START =
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta name=\"generator\" content=\""
          + Report.PROGRAM
          + "\">\n";

  /** The first lines of our tables and reports. */
  private static final Pattern STARTS =
      Pattern.compile(
          "(\u00ef\u00bb\u00bf)?input,outcome,output,seconds,message(,warnings)?\n"
              + "|"
              + ShiftTable.HEADER
              + "\n"
              + "|lambda,rho,nonzeros,residual_norm,duality_gap,iterations\n"
              + "|solver,\\w+,halvings,lambda,rho,nonzeros,reference_gap,reference_applications,error\n"
              + "|\\{\\s+\"format\": \\d+,\\s+\"program\": \""
              + Report.PROGRAM
              + "\",");

  private OwnFiles() {}

  /**
   * Whether the file or store is an image, a report, a table, a page or a plot as we write them.
   */
  public static boolean isMarked(Path path) {
    try {
      String start = new Candidate(path, null).start;
      return STARTS.matcher(start).lookingAt()
          || start.startsWith(PAGE_START)
          || start.contains("tEXt" + PNG_MARK)
          || Formats.forOutput(path).isOurs(path);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * Whether it is of a kind that may lack a mark: a bare list of numbers, or a plot of 1.0.0. Only
   * the files around it can tell that it is ours.
   */
  public static boolean mayBeUnmarked(Path path) {
    return String.valueOf(path.getFileName())
        .matches("(?s).*(\\.png|\\.txt|singular-values\\.csv)");
  }
}
