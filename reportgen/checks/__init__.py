"""Verification of the analysis, and checks of the design."""
