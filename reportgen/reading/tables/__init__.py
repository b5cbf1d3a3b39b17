"""Spans and supports from CSV, TSV and XLSX files."""
