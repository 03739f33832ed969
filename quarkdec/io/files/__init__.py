"""Bytes and text: pipes, archives, encodings, and writes that happen whole or not at all."""
