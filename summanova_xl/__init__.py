"""Summanova: analysis of variance from summary statistics, in a spreadsheet."""

__version__ = "0.1.0"
