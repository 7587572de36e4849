"""Level 3, direct stability assessment: MSC.1/Circ.1627, chapter 3."""
