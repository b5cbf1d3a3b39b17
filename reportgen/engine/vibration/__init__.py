"""Undamped vertical modes: masses, natural frequencies and shapes."""
