// Deconvolves one file with no display, in plain ImageJ or in Fiji. In ImageJ's folder, with the options as the argument:
//   java -Djava.awt.headless=true -Dplugins.dir=. -jar ij.jar -batch macros/Sparse_Recon/Deconvolve_Headless.ijm "input=a.tif psf=b.tif output=c.tif"
// Without a display, plain ImageJ cannot run() a menu command, but it can call() this one.
title = call("org.sparserecon.imagej.Macros.run", "deconvolve", getArgument());

// A failure stops the macro, but ImageJ still exits with 0, so look for this line.
print("Made " + title);
