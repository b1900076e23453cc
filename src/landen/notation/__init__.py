"""Reading and writing text, LaTeX and SymPy expressions. Private."""
