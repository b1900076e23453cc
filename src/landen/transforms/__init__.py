"""From an integral as it was asked to rational ones: substitutions and weights, one module a kind."""
