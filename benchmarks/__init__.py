"""Benchmarks: `make bench`, or `make bench ARGS=section`."""
