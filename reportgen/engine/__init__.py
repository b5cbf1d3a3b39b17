"""Kulka's recursion and everything computed from it. Arrays in, arrays out."""
