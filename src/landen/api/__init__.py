"""The calls and their results: read, decide convergence, evaluate, judge. Private."""
