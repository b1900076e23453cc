"""The results of Boros and Moll's paper, in exact arithmetic."""
