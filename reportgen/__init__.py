"""Calculation documents for floating and elastically supported bridges."""
