"""Presents the measurements of compare.py."""
