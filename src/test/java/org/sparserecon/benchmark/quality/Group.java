package org.sparserecon.benchmark.quality;

/** Cases of one kind, which make one table. */
interface Group {
  /** The word that picks this group on the command line, and heads its table. */
  String name();

  void run(CaseSet set, Product product, Table table);
}
