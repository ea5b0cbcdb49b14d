package org.sparserecon.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sparserecon.array.Volume;
import org.sparserecon.operator.Cone;
import org.sparserecon.operator.Ellipses;
import org.sparserecon.operator.LinearOperator;
import org.sparserecon.operator.ScanGeometry;

/** The projectors on all cores. An update is one pixel of the disc meeting one view. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
public class ProjectorBenchmark {
  /** The scans that are timed. */
  public enum Case {
    STACK(ScanGeometry.parallel(256, 256, 127.5, Ellipses.degrees(180, 0, 1)), 64),
    CONE_STACK(
        ScanGeometry.fan(256, 256, 127.5, Ellipses.degrees(180, 0, 2), 600)
            .withCone(Cone.of(64, 31.5)),
        64),
    LARGE_SLICE(ScanGeometry.parallel(2048, 2048, 1023.5, Ellipses.degrees(900, 0, 0.2)), 1),
    FAN_SLICE(ScanGeometry.fan(512, 560, 279.5, Ellipses.degrees(360, 0, 1), 1500), 1);

    @SuppressWarnings("ImmutableEnumChecker") // ScanGeometry copies its angles.
    private final ScanGeometry scan;

    private final int slices;

    Case(ScanGeometry scan, int slices) {
      this.scan = scan;
      this.slices = slices;
    }
  }

  /** JMH reports this field as a rate. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Counter {
    public double billionUpdates;
  }

  @Param public Case data;

  private LinearOperator<Volume> projector;
  private Volume slices;
  private Volume sinograms;
  private double billionUpdates;

  @Setup
  public void prepare() {
    projector = data.scan.projector(data.slices);
    slices = projector.newInput();
    sinograms = projector.newOutput();
    slices.fillGaussian(1);
    sinograms.fillGaussian(2);
    billionUpdates = Math.PI / 4 * slices.size() * data.scan.views() / 1e9;
  }

  @Benchmark
  public void project(Counter counter) {
    projector.apply(slices, sinograms);
    counter.billionUpdates += billionUpdates;
  }

  @Benchmark
  public void backProject(Counter counter) {
    projector.adjoint(sinograms, slices);
    counter.billionUpdates += billionUpdates;
  }
}
