package org.sparserecon.io.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sparserecon.io.Fixtures.assertRefused;
import static org.sparserecon.io.tiff.Tiffs.codes;
import static org.sparserecon.io.tiff.Tiffs.planes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.io.formats.ImageFiles;

/** TIFFs whose pages are not a plain z stack. */
class DialectsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "6| state.acq.numberOfChannelsSave=2 state.acq.numberOfZSlices=3| 2x3x1: 0 1 2 3 4 5|",
        "3| state.acq.savingChannel2=1 state.acq.numberOfFrames=3| 1x1x3: 0 1 2|",
        "4| state.acq.numberOfChannelsSave=1 state.acq.numberOfZSlices=2 state.acq.numberOfFrames=4 state.acq.numAvgFramesSave=2| 1x2x2: 0 2 1 3|",
        "4| scanimage.SI4.channelsSave=[1;3] scanimage.SI4.stackNumSlices=2| 2x2x1: 0 1 2 3|",
        "6| SI.hChannels.channelSave=2 SI.hFastZ.enable=true SI.hStackManager.numSlices=2 SI.hFastZ.numFramesPerVolume=3| 1x2x2: 0 1 3 4|",
        "2| SI.hChannels.channelSave=1 SI.hStackManager.enable=false SI.hStackManager.numSlices=2| 1x1x2: 0 1|",
        "5| SI.hChannels.channelSave=1 SI.hStackManager.numSlices=2| 1x2x2: 0 1 2 3| unclear_axes",
        "4| Channels=2 Gain=3| 1x4x1: 0 1 2 3| unclear_axes",
        "2| Channels=1 Gain=3| 1x2x1: 0 1|"
      })
  void descriptionsDecideTheAxes(int pages, String settings, String expected, String code)
      throws IOException {
    Path file = Tiffs.write(folder.resolve("a.tif"), 0, pages, settings.replace(' ', '\r'));
    assertEquals(expected, planes(file));
    assertEquals(code == null ? List.of() : List.of(code), codes(file));
  }

  @Test
  void scanImagePagesThatDoNotFitAreRefused() throws IOException {
    assertRefused(
        ImageFiles::open,
        Tiffs.write(folder.resolve("a.tif"), 0, 3, "SI.hChannels.channelSave = [1 2]"),
        "ScanImage");
  }

  private static String axes(int page) {
    return "{'channel':'%s','z':%d,'position':%d}"
        .formatted(page % 4 < 2 ? "GFP" : "DAPI", -page % 2, page / 4)
        .replace('\'', '"');
  }

  @Test
  void ndTiffIsPlacedByItsTagsOrItsIndex() throws IOException {
    Path file =
        Tiffs.write(
            folder.resolve("a_NDTiffStack.tif"),
            0,
            8,
            1,
            page ->
                Map.of(
                    51123,
                    "{\"PixelSizeUm\":0.1,\"ZPosition_um_Intended\":"
                        + page % 2 * 0.25
                        + ",\"Axes\":"
                        + axes(page)
                        + "}"));
    assertRefused(ImageFiles::open, file, "position=0, position=1");
    assertEquals("2x2x1: 5 7 4 6", planes(ImageFiles.open(file, "position=1")));
    ByteBuffer index = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    for (int page = 0; page < 4; page++) {
      for (String text : List.of(axes(page), "a_NDTiffStack.tif")) {
        index.putInt(text.length()).put(text.getBytes(StandardCharsets.UTF_8));
      }
      index.putInt(Tiffs.offsetOf(page)).put(new byte[28]);
    }
    Files.write(folder.resolve("NDTiff.index"), index.array());
    assertEquals("2x2x1: 1 3 0 2", planes(file));
    assertEquals(planes(file), planes(folder));
    assertEquals(0.25, ImageFiles.open(folder).getCalibration().pixelDepth);
  }
}
