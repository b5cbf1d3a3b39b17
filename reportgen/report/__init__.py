"""Results as chapters of steps, tables, figures and words. Nothing is solved here."""
