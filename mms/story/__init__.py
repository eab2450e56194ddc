"""Words for steps: captions, reasons, pseudocode, questions and the glossary."""
