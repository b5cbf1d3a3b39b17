"""Drawings and plots, as SVG."""
