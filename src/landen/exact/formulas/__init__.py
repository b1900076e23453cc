"""The integrator's methods for coefficients and limits that are any elements of the field."""
