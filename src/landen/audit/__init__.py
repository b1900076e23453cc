"""The statements of Boros and Moll's paper as data, and their verdicts, computed on each run. Private."""
