"""Making, finding, shrinking and comparing instances."""
