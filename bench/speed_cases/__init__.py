"""The cases of bench/speed.py."""
