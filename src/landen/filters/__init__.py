"""The noise figures of a filter. Private, but for what `landen` exports."""
