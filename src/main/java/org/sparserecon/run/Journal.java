package org.sparserecon.run;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sparserecon.Warning;
import org.sparserecon.io.AtomicFile;
import org.sparserecon.io.Draft;
import org.sparserecon.solver.Outcome;
import org.sparserecon.solver.StopReason;

/**
 * Which pieces of a partial result are on the disk. Each entry is a small file of its own, so any
 * process may add one at any time.
 */
final class Journal implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String folder;
  private final String prefix;
  private final Draft pixels;

  Journal(Path folder, String prefix, Draft pixels) {
    this.folder = folder.toString();
    this.prefix = prefix;
    this.pixels = pixels;
  }

  /** Forces the pixels to disk first, so that no entry outlives them in a power cut. */
  void add(List<PieceOutcome> pieces) {
    if (pieces.isEmpty()) {
      return;
    }
    pixels.force();
    AtomicFile.write(
        Paths.get(folder, prefix + "-" + pieces.get(0).task + ".done"),
        stream -> {
          DataOutputStream out = new DataOutputStream(stream);
          out.writeInt(pieces.size());
          for (PieceOutcome piece : pieces) {
            write(piece, out);
          }
        });
  }

  /** The finished pieces by number. Those of an entry that cannot be read are done again. */
  Map<Integer, PieceOutcome> read() {
    Map<Integer, PieceOutcome> finished = new TreeMap<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(Paths.get(folder), prefix + "-*.done")) {
      for (Path entry : entries) {
        read(entry).forEach(piece -> finished.put(piece.task, piece));
      }
    } catch (IOException e) {
      throw AtomicFile.failure(Paths.get(folder), e);
    }
    return finished;
  }

  private static List<PieceOutcome> read(Path entry) {
    List<PieceOutcome> pieces = new ArrayList<>();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(entry)))) {
      for (int left = in.readInt(); left > 0; left--) {
        int task = in.readInt();
        Outcome outcome =
            new Outcome(
                in.readInt(), StopReason.valueOf(in.readUTF()), in.readDouble(), in.readDouble());
        Remarks remarks = new Remarks();
        for (int notes = in.readUnsignedShort(); notes > 0; notes--) {
          remarks.add(in.readUTF());
        }
        for (int warnings = in.readUnsignedShort(); warnings > 0; warnings--) {
          remarks.add(new Warning(in.readUTF(), in.readUTF()));
        }
        pieces.add(new PieceOutcome(task, outcome, remarks));
      }
    } catch (IOException | IllegalArgumentException damaged) {
      pieces.clear();
    }
    return pieces;
  }

  private static void write(PieceOutcome piece, DataOutputStream out) throws IOException {
    out.writeInt(piece.task);
    out.writeInt(piece.outcome.iterations);
    out.writeUTF(piece.outcome.reason.name());
    out.writeDouble(piece.outcome.optimality);
    out.writeDouble(piece.outcome.residual);
    out.writeShort(piece.remarks.notes().size());
    for (String note : piece.remarks.notes()) {
      out.writeUTF(note);
    }
    out.writeShort(piece.remarks.warnings().size());
    for (Warning warning : piece.remarks.warnings()) {
      out.writeUTF(warning.code());
      out.writeUTF(warning.message());
    }
  }
}
