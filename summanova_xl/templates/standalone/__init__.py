"""Workbooks of built-in functions only, for people who can install nothing."""
