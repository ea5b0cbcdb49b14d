package org.sparserecon.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sparserecon.operator.Operators.assertAdjoint;
import static org.sparserecon.operator.Operators.error;
import static org.sparserecon.operator.Operators.random;
import static org.sparserecon.operator.Operators.shape;

import org.jtransforms.fft.FloatFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

class ConvolutionTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 8, 15, 25, 45, 64, 90, 240})
  void fftAcrossRowsAgreesWithJtransforms(int n) {
    Volume values = random(new Shape(2 * n, 1, 1), n);
    float[] expected = values.row(0);
    float[][] re = new float[n][3];
    float[][] im = new float[n][3];
    for (int k = 0; k < n; k++) {
      re[k][1] = expected[2 * k];
      im[k][1] = expected[2 * k + 1];
    }
    new FloatFFT_1D(n).complexForward(expected);
    RowFft fft = new RowFft(n);
    fft.forward(re, im);
    for (int k = 0; k < n; k++) {
      assertEquals(expected[2 * k], re[k][1], 1e-4);
      assertEquals(expected[2 * k + 1], im[k][1], 1e-4);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "17x1x1, 5x1x1", "1x17x1, 1x4x1", "16x12x1, 3x3x1", "23x19x1, 4x7x1", "401x203x1, 3x2x1",
    "15x9x5, 3x3x3", "13x11x7, 5x4x3", "9x8x2, 3x3x7", "6x1x7, 2x1x3", "5x405x3, 2x3x2"
  })
  void equalsTheDirectSumAndHasItsAdjoint(String image, String kernelSize) {
    Volume kernel = random(shape(kernelSize), 3);
    for (Convolution blur :
        new Convolution[] {
          Convolution.periodic(kernel, shape(image)), Convolution.open(kernel, shape(image))
        }) {
      assertAdjoint(blur);
      assertEqualsDirectSum(blur, kernel);
    }
  }

  @Test
  void symmetricKernelsNeedNoImaginaryPart() {
    Volume kernel = new Volume(new Shape(3, 3, 1), new float[][] {{1, 2, 3}, {4, 9, 4}, {3, 2, 1}});
    Convolution blur = Convolution.open(kernel, shape("11x7x1"));
    assertEqualsDirectSum(blur, kernel);
    assertAdjoint(blur);
  }

  @Test
  void fusedNormalIsAdjointAfterForward() {
    Shape shape = shape("20x18x6");
    LinearOperator<Volume> operator =
        new Composition<>(
            Convolution.periodic(random(shape("3x4x3"), 1), shape),
            new WaveletSynthesis(Wavelet.DB2, 2, shape));
    Volume x = random(shape, 2);
    Volume image = x.zeros();
    Volume expected = x.zeros();
    operator.apply(x, image);
    operator.adjoint(image, expected);
    operator.normal(x, x);
    assertEquals(0, error(x, expected), 1e-5);
  }

  @Test
  void maskedBlurHasItsAdjoint() {
    Shape image = shape("13x9x3");
    Mask mask = new Mask(random(image, 5));
    assertAdjoint(mask);
    assertAdjoint(new Composition<>(mask, Convolution.open(random(shape("3x3x3"), 4), image)));
  }

  @Test
  void threadsDoNotChangeABit() {
    Convolution blur = Convolution.open(random(shape("5x5x1"), 1), shape("300x260x1"));
    Volume x = random(blur.newInput().shape(), 2);
    Volume[] results = {blur.newOutput(), blur.newOutput()};
    for (int i = 0; i < 2; i++) {
      Volume out = results[i];
      Parallel.withThreads(
          1 + 4 * i,
          () -> {
            blur.apply(x, out);
            return out;
          });
    }
    for (int y = 0; y < 260; y++) {
      assertArrayEquals(results[0].row(y), results[1].row(y));
    }
  }

  private static void assertEqualsDirectSum(Convolution blur, Volume kernel) {
    Volume x = random(blur.newInput().shape(), 4);
    Volume actual = blur.newOutput();
    blur.apply(x, actual);
    Volume expected = actual.zeros();
    Shape grid = x.shape();
    Shape size = kernel.shape();
    Shape image = actual.shape();
    for (int r = 0; r < image.rows(); r++) {
      for (int k = 0; k < size.rows(); k++) {
        float[] from =
            x.row(
                Math.floorMod(r % image.height - k % size.height + size.height / 2, grid.height),
                Math.floorMod(r / image.height - k / size.height + size.depth / 2, grid.depth));
        for (int i = 0; i < image.width; i++) {
          for (int j = 0; j < size.width; j++) {
            expected.row(r)[i] +=
                kernel.row(k)[j] * from[Math.floorMod(i - j + size.width / 2, grid.width)];
          }
        }
      }
    }
    assertEquals(0, error(actual, expected), 1e-5);
  }
}
