// Turns a simulated scan into what a camera records: 16-bit counts in an uneven beam, above a dark
// level, with the axis off the middle. Give the folder to write to as the argument.
folder = getArgument() + "/";
random("seed", 1);

function record(name) {
  beam = "8000 * exp(-pow((x - 40) / 90, 2)) * (1 + 0.05 * sin(x / 2))";
  if (name == "darks") beam = "0";
  run("Macro...", "code=[n = " + beam + " * exp(-v); v = 200 + n + sqrt(n + 9) * random('gaussian')] stack");
  setOption("ScaleConversions", false);
  run("16-bit");
  saveAs("tiff", folder + name + ".tif");
}

run("Sparse Simulate...", "phantom=rock width=112 slices=8 views=60 photons=0");
run("Canvas Size...", "width=120 height=8 position=Center-Right zero");
Stack.getStatistics(count, mean, min, max);
run("Multiply...", "value=" + 2 / max + " stack");
record("projections");
newImage("flats", "32-bit black", 120, 8, 5);
record("flats");
newImage("darks", "32-bit black", 120, 8, 5);
record("darks");
