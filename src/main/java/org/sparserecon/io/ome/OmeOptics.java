package org.sparserecon.io.ome;

import static org.sparserecon.io.ome.Elements.child;
import static org.sparserecon.io.ome.Elements.children;
import static org.sparserecon.io.ome.Elements.parse;

import java.util.ArrayList;
import java.util.List;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.StatedOptics;
import org.w3c.dom.Element;

/** The objective and the channels' settings in an OME document. */
final class OmeOptics {
  private OmeOptics() {}

  static StatedOptics read(Element root, Element image, int[] channels) {
    Element settings = child(image, "ObjectiveSettings");
    Element objective = objective(root, image, settings.getAttribute("ID"));
    List<Element> listed = children(child(image, "Pixels"), "Channel");
    List<StatedOptics.Channel> written = new ArrayList<>();
    for (int c : channels) {
      StatedOptics.Channel channel = new StatedOptics.Channel();
      channel.aperture = parse(objective, "LensNA");
      channel.immersionIndex = parse(settings, "RefractiveIndex");
      if (channel.immersionIndex == null || channel.immersionIndex < 1) {
        channel.immersionIndex = StatedOptics.indexOf(objective.getAttribute("Immersion"));
      }
      if (channel.immersionIndex == null) {
        channel.immersionIndex = StatedOptics.indexOf(settings.getAttribute("Medium"));
      }
      if (c < listed.size()) {
        readChannel(listed.get(c), channel);
      }
      written.add(channel);
    }
    return new StatedOptics("OME metadata", written);
  }

  /** The objective that the image names, or the only one that it can mean; else an empty one. */
  private static Element objective(Element root, Element image, String id) {
    String instrumentId = child(image, "InstrumentRef").getAttribute("ID");
    List<Element> candidates = new ArrayList<>();
    for (Element instrument : children(root, "Instrument")) {
      for (Element objective : children(instrument, "Objective")) {
        boolean ownInstrument =
            instrumentId.isEmpty() || instrumentId.equals(instrument.getAttribute("ID"));
        if (id.isEmpty() ? ownInstrument : id.equals(objective.getAttribute("ID"))) {
          candidates.add(objective);
        }
      }
    }
    return candidates.size() == 1
        ? candidates.get(0)
        : root.getOwnerDocument().createElement("Objective");
  }

  private static void readChannel(Element element, StatedOptics.Channel channel) {
    channel.emission = nanometres(element, "EmissionWavelength", "nm");
    channel.excitation = nanometres(element, "ExcitationWavelength", "nm");
    if (channel.excitation == null) {
      channel.excitation = nanometres(child(element, "LightSourceSettings"), "Wavelength", "nm");
    }
    Double pinhole = nanometres(element, "PinholeSize", "um");
    channel.pinholeMicrons = pinhole == null ? null : Double.valueOf(pinhole / 1000);
    boolean transmitted = element.getAttribute("IlluminationType").equals("Transmitted");
    channel.modality =
        transmitted
            ? StatedOptics.Modality.OTHER
            : StatedOptics.Modality.named(element.getAttribute("AcquisitionMode"));
  }

  private static Double nanometres(Element element, String name, String usualUnit) {
    Double value = parse(element, name);
    return value == null
        ? null
        : Double.valueOf(Calibrations.nanometres(value, Elements.unit(element, name, usualUnit)));
  }
}
