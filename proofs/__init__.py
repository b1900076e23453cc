"""Machine-checked proofs. README.md lists them."""
