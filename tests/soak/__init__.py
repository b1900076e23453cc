"""Random, structured integrals, judged by an oracle that shares no code with the product.

docs/testing.md describes the parts, and how to run them.
"""
