"""Dimensions of Ext-groups for GL2 in characteristic p."""

__version__ = "0.1.0"
