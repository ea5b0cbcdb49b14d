package org.sparserecon.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.command.Commands;

class WordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "psf_model needs the pixel size. Give pixel_size in nm. | <Microscope> needs the pixel size. Give <Pixel size> in nm. | pixel_size",
        "The noise of the input hides the background. | The noise of the input hides the background. | ''",
        "noise is \"psf_sigma\". It must be a number. | <Noise> is \"psf_sigma\". It must be a number. | noise",
        "output: /a/psf_sigma/psf.tif is a folder. | <Save as>: /a/psf_sigma/psf.tif is a folder. | output",
        "Give psf_model=gibson_lanni, with sample_index and depth. | Give <Microscope> = Widefield, with <Sample index> and <Depth>. | psf_model sample_index depth"
      })
  void keysBecomeLabelsAndPlainWordsStay(String message, String expected, String blamed) {
    Wording wording = new Wording(message, Commands.create("deconvolve").options());
    assertEquals(expected.replace('<', '“').replace('>', '”'), wording.text);
    assertEquals(
        blamed, String.join(" ", wording.blamed.stream().map(option -> option.key).toList()));
  }
}
