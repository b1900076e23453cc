"""Reference tables. Private: `landen table` and its file formats are the interface."""
