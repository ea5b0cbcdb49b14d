package org.sparserecon.io.formats;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.util.Tools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sparserecon.io.Images;
import org.sparserecon.io.StatedOptics;
import org.sparserecon.io.ome.OmeImage;
import org.sparserecon.io.ome.OmeXml;

/**
 * The optics of an image that ImageJ or Bio-Formats opened. Bio-Formats leaves OME metadata with
 * the window, and the maker's own keys in its Info, which also survives Duplicate and Save As.
 */
final class WindowOptics {
  private static final String SERIES = "Series";

  /**
   * The titles that Split Channels and Bio-Formats give to one channel; they count from 1 and 0.
   */
  private static final Pattern ONE_CHANNEL =
      Pattern.compile("(?s)C(\\d{1,3})-.*|.* - (?:\\w=\\d+ )*C=(\\d{1,3})\\b.*");

  private final ImagePlus image;
  private final int channels;

  private WindowOptics(ImagePlus image) {
    this.image = image;
    channels = Images.channels(image);
  }

  static StatedOptics of(ImagePlus image) {
    WindowOptics window = new WindowOptics(image);
    return window.fromOme().or(window.fromInfo());
  }

  private StatedOptics fromOme() {
    FileInfo origin = image.getOriginalFileInfo();
    if (origin == null || origin.description == null || !OmeXml.isOne(origin.description)) {
      return StatedOptics.NONE;
    }
    try {
      List<OmeImage> images = new OmeXml(origin.description).images();
      Object series = image.getProperty(SERIES);
      int index = series instanceof Integer ? (Integer) series : images.size() == 1 ? 0 : -1;
      if (index < 0 || index >= images.size()) {
        return StatedOptics.NONE;
      }
      OmeImage described = images.get(index);
      return described.optics(
          IntStream.range(0, channels).map(c -> place(c, described.channels())).toArray());
    } catch (IOException unreadable) {
      return StatedOptics.NONE;
    }
  }

  /** Which of the file's channels a channel of the window is; past the last if that is unknown. */
  private int place(int channel, int inFile) {
    Matcher title = ONE_CHANNEL.matcher(image.getTitle());
    if (inFile == channels || inFile == 1) {
      return inFile == 1 ? 0 : channel;
    }
    if (channels > 1 || !title.matches()) {
      return inFile;
    }
    int place =
        title.group(1) != null
            ? Integer.parseInt(title.group(1)) - 1
            : Integer.parseInt(title.group(2));
    return place < 0 ? inFile : place;
  }

  private StatedOptics fromInfo() {
    List<String> apertures = values("Objective\\|LensNA|Numerical ?Aperture|dObjectiveNA");
    List<String> indices =
        values(
            "ObjectiveSettings\\|RefractiveIndex|ImmersionRefractiveIndex|Refractive Index|RefractionIndex");
    List<String> emissions =
        values(
            "Image\\|Channel\\|EmissionWavelength|LSMEmissionWavelength|Wavelength \\d \\(in nm\\)");
    List<String> excitations =
        values("Image\\|Channel\\|ExcitationWavelength|LSMExcitationWavelength");
    List<String> modes = values("Image\\|Channel\\|AcquisitionMode|MicroscopeMode");
    List<String> pinholes = values("Image\\|Channel\\|PinholeSizeAiry|PinholeAiry");
    List<StatedOptics.Channel> written = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      StatedOptics.Channel channel = new StatedOptics.Channel();
      channel.aperture = number(common(apertures));
      channel.immersionIndex = number(common(indices));
      channel.emission = number(ofChannel(emissions, c));
      channel.excitation = number(ofChannel(excitations, c));
      channel.modality = StatedOptics.Modality.named(ofChannel(modes, c));
      channel.pinholeAiry = number(ofChannel(pinholes, c));
      written.add(channel);
    }
    return new StatedOptics("Info", written);
  }

  /** The values of the lines whose key ends like this, or like this with a number. */
  private List<String> values(String keys) {
    Matcher line =
        Pattern.compile("(?m)(?:^|[ |])(?:" + keys + ")(?: #\\d+)? = (.*)$")
            .matcher(String.valueOf(image.getInfoProperty()));
    List<String> values = new ArrayList<>();
    while (line.find()) {
      values.add(line.group(1).trim());
    }
    // Unused channels are listed with a zero.
    while (!values.isEmpty() && values.get(values.size() - 1).equals("0")) {
      values.remove(values.size() - 1);
    }
    return values;
  }

  /** Null unless all agree: the Info may list several objectives or series. */
  private static String common(List<String> values) {
    return new HashSet<>(values).size() == 1 ? values.get(0) : null;
  }

  private String ofChannel(List<String> values, int channel) {
    int place = place(channel, values.size());
    return place < values.size() ? values.get(place) : common(values);
  }

  private static Double number(String text) {
    return text == null ? null : Double.valueOf(Tools.parseDouble(text.replace(',', '.')));
  }
}
