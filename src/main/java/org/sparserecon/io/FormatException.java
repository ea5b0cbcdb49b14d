package org.sparserecon.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.sparserecon.BadInputException;

/** What is wrong inside a file, in words that follow "Cannot read (name): ". */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1L;

  /** What else could make the file readable. */
  private enum Hope {
    NONE,
    ANOTHER_READER,
    A_DATASET
  }

  private final Hope hope;

  public FormatException(String causeAndMend) {
    this(causeAndMend, Hope.NONE);
  }

  private FormatException(String causeAndMend, Hope hope) {
    super(causeAndMend);
    this.hope = hope;
  }

  /** Whether the file may be sound, and only beyond this reader. */
  public boolean isUnsupported() {
    return hope == Hope.ANOTHER_READER;
  }

  /** Whether a refusal is only for want of the option dataset. */
  public static boolean needsDataset(BadInputException refusal) {
    Throwable cause = refusal.getCause();
    return cause instanceof FormatException && ((FormatException) cause).hope == Hope.A_DATASET;
  }

  static FormatException undecided(String causeAndMend) {
    return new FormatException(causeAndMend, Hope.A_DATASET);
  }

  public static FormatException damaged(String what) {
    return new FormatException("it is damaged (" + what + "). Copy or export it again.");
  }

  public static FormatException cutOff() {
    return new FormatException(
        "it is cut off: its header promises more than the file holds. Copy or export it again.");
  }

  public static FormatException absurd(int width, int height) {
    return damaged(
        "its header claims a size of " + width + " x " + height + " that its data cannot fill");
  }

  public static FormatException unsupported(String what) {
    return new FormatException(
        what + ", which is not supported. Open it in Fiji and save it as a TIFF.",
        Hope.ANOTHER_READER);
  }

  /** Whether a failure lies in the file itself, so that trying again cannot help. */
  public static boolean isLasting(IOException failure) {
    return failure instanceof FormatException || failure instanceof AccessDeniedException;
  }

  /** Any failure to read {@code file}, as the user should see it. */
  public static BadInputException refusal(Path file, IOException failure) {
    String cause;
    if (failure instanceof FormatException) {
      cause = failure.getMessage();
    } else if (failure instanceof NoSuchFileException) {
      cause = "it does not exist. Check the path.";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission is denied. Make it readable.";
    } else {
      cause = failure.getMessage() + ". Check that the file is whole and readable.";
    }
    return new BadInputException("Cannot read " + file + ": " + cause, failure);
  }
}
