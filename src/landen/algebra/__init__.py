"""Rational functions, their poles and exact constants. Private: nothing here knows of integration routes."""
